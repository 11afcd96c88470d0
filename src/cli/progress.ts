import { formatGap, formatNumber } from '../output/figures.js';
import type { Progress } from '../support/run.js';
import { styled } from './terminal.js';

const WIDTHS = [8, 14, 14, 8, 9];
const CLEAR_LINE = '\r\u001b[K';
/** A line is kept for a better solution, at most this often. */
const IMPROVEMENT_SECONDS = 0.25;
/** In a log, a line is also kept after this long without one. */
const HEARTBEAT_SECONDS = 5;

/** The progress table on standard error. On a terminal its last line is live. */
export class ProgressTable {
  private readonly live = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private kept: Progress | undefined;

  update(progress: Progress): void {
    const { seconds, objective, bound, nodes } = progress;
    if (!this.kept)
      this.write(`${styled('dim', line(['time', 'incumbent', 'bound', 'gap', 'nodes']), process.stderr)}\n`);
    const waited = seconds - (this.kept?.seconds ?? -Infinity);
    const improved = objective !== this.kept?.objective && waited >= IMPROVEMENT_SECONDS;
    const keep = improved || (!this.live && waited >= HEARTBEAT_SECONDS);
    if (keep) this.kept = progress;
    const cells = [`${seconds.toFixed(1)}s`, formatNumber(objective), formatNumber(bound), formatGap(objective, bound)];
    if (keep || this.live) this.write(line([...cells, String(nodes)]) + (keep ? '\n' : ''));
  }

  close(): void {
    if (this.kept) this.write('\n');
  }

  private write(text: string): void {
    process.stderr.write(this.live ? CLEAR_LINE + text : text);
  }
}

function line(cells: readonly string[]): string {
  return cells.map((cell, column) => cell.padStart(WIDTHS[column])).join(' ');
}
