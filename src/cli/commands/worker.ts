import { printable } from '../../output/terminal-text.js';
import { serveQueue } from '../../queue/index.js';
import { EXIT } from '../exit-status.js';
import { interruptSignal } from '../interrupt.js';

export async function run({
  queue,
  threads,
  quiet,
}: {
  queue: string;
  threads?: number;
  quiet?: boolean;
}): Promise<number> {
  const onLog = quiet ? undefined : (line: string): void => void process.stderr.write(`${printable(line)}\n`);
  await serveQueue(queue, { threads, onLog, signal: interruptSignal(['SIGINT', 'SIGTERM']) });
  return EXIT.done;
}
