import { EXIT } from './exit-status.js';

/** npm and npx forward the signal, so one key press may arrive twice within this time. */
const ECHO_MS = 500;

/** Fires on Ctrl-C; a second one ends the process. It keeps listening, so that a late one cannot cut saving short. */
export function interruptSignal(names: readonly NodeJS.Signals[] = ['SIGINT']): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  for (const name of names)
    process.on(name, () => {
      if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort();
    });
  return controller.signal;
}
