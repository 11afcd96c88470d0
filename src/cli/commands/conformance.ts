import { type ConformanceOptions, runConformance } from '../../conformance/index.js';
import { printable } from '../../output/terminal-text.js';
import { loadBackend } from '../backends.js';
import { EXIT } from '../exit-status.js';
import type { JsonFlag } from '../flags.js';
import { interruptSignal } from '../interrupt.js';
import { print, printJson, styled } from '../terminal.js';

const STYLES = { passed: 'green', failed: 'red', skipped: 'yellow' } as const;

export async function run(name: string, flags: JsonFlag & Pick<ConformanceOptions, 'only' | 'seed'>): Promise<number> {
  const signal = interruptSignal();
  const report = await runConformance(await loadBackend(name), {
    only: flags.only,
    seed: flags.seed,
    signal,
    onCase({ id, title, status, reason }) {
      if (flags.json) return;
      print(
        `${styled(STYLES[status], status.padEnd(7))}  ${id}: ${title}${reason ? `\n         ${printable(reason)}` : ''}`,
      );
    },
  });
  if (flags.json) printJson(report);
  else print(`\n${report.passed} passed, ${report.failed} failed, ${report.skipped} skipped`);
  if (signal.aborted) return EXIT.interrupted;
  return report.failed > 0 ? EXIT.failed : EXIT.done;
}
