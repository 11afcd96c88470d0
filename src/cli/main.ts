import { CommanderError } from 'commander';
import { isCutworkError } from '../support/errors.js';
import { EXIT } from './exit-status.js';
import { buildProgram } from './program.js';
import { printError } from './terminal.js';

/** Runs the command line and returns its exit status. */
export async function main(argv: readonly string[], version: string): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) {
    // A reader such as `head` may leave early; that is no failure of ours.
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  let status: number = EXIT.done;
  try {
    await buildProgram(version, (finished) => {
      status = finished;
    }).parseAsync(argv);
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    if (!isCutworkError(error)) throw error;
    printError(error.message);
    return error.name === 'InputError' ? EXIT.badInput : EXIT.failed;
  }
}
