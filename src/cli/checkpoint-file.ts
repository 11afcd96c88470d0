import { readFile } from 'node:fs/promises';
import { writeFileAtomically } from '../output/write-file.js';
import type { Checkpoint, CheckpointOptions } from '../solve/checkpoints.js';
import { InputError } from '../support/errors.js';
import type { CheckpointFlags } from './flags.js';
import { printWarning } from './terminal.js';

/** Resumes from the file if it exists, and keeps it up to date. A file that is refused is never written. */
export async function checkpointOptions({
  checkpoint: path,
  checkpointInterval,
}: CheckpointFlags): Promise<CheckpointOptions> {
  if (path === undefined) {
    if (checkpointInterval !== undefined) throw new InputError('--checkpoint-interval needs --checkpoint');
    return {};
  }
  return {
    checkpoint: await readCheckpoint(path),
    checkpointInterval,
    // A full disk must not cost the search, or its result.
    onCheckpoint: (checkpoint) =>
      writeFileAtomically(path, `${JSON.stringify(checkpoint)}\n`).catch((error: Error) => printWarning(error.message)),
  };
}

async function readCheckpoint(path: string): Promise<Checkpoint | undefined> {
  try {
    return JSON.parse(await readFile(path, 'utf8'));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    throw new InputError(code ? `cannot read ${path}: ${message}` : `${path} is damaged, or is not a checkpoint`);
  }
}
