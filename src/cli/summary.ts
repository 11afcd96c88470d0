import type { Outcome } from '../model/outcome.js';
import type { Residuals } from '../model/result.js';
import { formatGap, formatNumber } from '../output/figures.js';
import type { AnyResult } from '../output/result-document.js';
import { printable } from '../output/terminal-text.js';
import { columns, print, styled } from './terminal.js';

/** The terminal shows the start of a long solution; --json and --output hold all of it. */
const MOST_LINES = 40;
const MOST_NAMES = 60;

/** Prints a result for people. `facts` are further lines of its head. */
export function printSummary(summary: AnyResult, facts: readonly (readonly [string, string])[] = []): void {
  const { status, reason, objective, bound, methods = [], solution, residuals } = summary;
  const verdict = styled(status === 'optimal' ? 'green' : 'yellow', status);
  const head = [
    ['status', reason ? `${verdict}: ${printable(reason)}` : verdict],
    ['objective', styled('bold', formatNumber(objective))],
    ['bound', formatNumber(bound)],
    ...(status === 'optimal' || bound === null ? [] : [['gap', formatGap(objective, bound)]]),
    ...(status !== 'optimal' && residuals ? [['residuals', formatResiduals(residuals)]] : []),
    ...facts,
    ...(methods.length > 0 ? [['methods', methods.join(', ')]] : []),
    ['back end', printable(backendsUsed(summary))],
    ['nodes', String(summary.nodes)],
    ['time', `${summary.seconds.toFixed(2)} s`],
  ];
  const sections = [
    columns(head),
    pluginLines(summary),
    conflictLines(summary),
    solution ? solutionLines(solution) : [],
  ];
  print(
    sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );
}

function formatResiduals({ primal, dual, gap }: Residuals): string {
  return `primal ${primal.toExponential(1)}, dual ${dual.toExponential(1)}, gap ${gap.toExponential(1)}`;
}

function backendsUsed({ backend, backendCalls }: Outcome): string {
  if (!backendCalls) return backend;
  const used = Object.entries(backendCalls).map(([name, calls]) => (calls > 1 ? `${name} (${calls} calls)` : name));
  return used.join(', ') || 'none was needed';
}

function pluginLines({ plugins }: Outcome): string[] {
  const rows = Object.entries(plugins).map(([name, { calls, results, seconds, skipped }]) =>
    skipped ? [name, 'skipped'] : [name, String(calls), String(results), seconds.toFixed(2)],
  );
  return rows.length > 0 ? columns([['plug-in', 'calls', 'results', 'seconds'], ...rows]) : [];
}

function conflictLines({ conflict }: AnyResult): string[] {
  if (!conflict) return [];
  const heading = conflict.irreducible
    ? 'these cannot all hold, and any fewer can:'
    : 'these cannot all hold; there was no time to show that each is needed:';
  const more = conflict.constraints.length - MOST_LINES;
  const lines = conflict.constraints.slice(0, MOST_LINES).map((text) => `  ${printable(text)}`);
  return [heading, ...lines, ...(more > 0 ? [`... and ${more} more; see --output`] : [])];
}

function solutionLines(solution: NonNullable<AnyResult['solution']>): string[] {
  let rows: string[][];
  if ('vertices' in solution) {
    rows = [[`vertices (${solution.vertices.length})`, nameList(solution.vertices)]];
  } else if ('parts' in solution) {
    const size = (index: number): string[] => (solution.sizes ? [`size ${formatNumber(solution.sizes[index])}`] : []);
    rows = solution.parts.map((part, index) => [`part ${index + 1} (${part.length})`, ...size(index), nameList(part)]);
  } else {
    const nonZero = Object.entries(solution.values).filter(([, value]) => value !== 0);
    rows = nonZero.map(([name, value]) => [printable(name), formatNumber(value)]);
  }
  const more = rows.length - MOST_LINES;
  return [...columns(rows.slice(0, MOST_LINES)), ...(more > 0 ? [`... and ${more} more; see --output`] : [])];
}

function nameList(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return (
    names.slice(0, MOST_NAMES).map(printable).join(', ') + (more > 0 ? `, ... and ${more} more; see --output` : '')
  );
}
