// test/surface/ holds the first release's listings, which never change, and test/surface/current/ today's.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

/** A listing's lines, each with the headings that it stands under. */
function entries(file: string, isHeading: (line: string) => boolean): { heading: string; line: string }[] {
  let [module, heading] = ['', ''];
  const lines = readFileSync(`test/surface/${file}`, 'utf8').split('\n').filter(Boolean);
  return lines.map((line) => {
    if (line.startsWith('## ')) module = line;
    if (isHeading(line)) heading = line;
    return { heading: `${module}${heading}`, line: line.trim().replace(/^(\| .*);$/, '$1') };
  });
}

function lost(
  file: string,
  isHeading: (line: string) => boolean,
  covers: (now: string, then: string) => boolean,
  key = (heading: string) => heading,
) {
  const current = entries(`current/${file}`, isHeading);
  return entries(file, isHeading).filter(
    ({ heading, line }) => !current.some((now) => key(now.heading) === key(heading) && covers(now.line, line)),
  );
}

/** A line whose words all remain, in their order, has only gained members: of a union, or of a list of base types or choices. */
function hasOnlyGained(now: string, then: string): boolean {
  const words = (line: string) => line.match(/[\w-]+\??/g) ?? [line];
  const left = words(now)[Symbol.iterator]();
  const isAhead = (word: string) => {
    for (let next = left.next(); !next.done; next = left.next()) if (next.value === word) return true;
    return false;
  };
  return words(then).every(isAhead);
}

/** Parameter types that have given way to a type that includes them. */
const WIDENED = {
  'times(factor: number): Expression;': 'times(factor: Operand): Expression;',
  'remove(item: Row | Plugin): void;': 'remove(item: Row | AsyncPlugin): void;',
  'use(...plugins: readonly Plugin[]): void;': 'use(...plugins: readonly AsyncPlugin[]): void;',
  'function sum(...terms: readonly (Operand | Iterable<Operand>)[]): Expression;':
    'function sum(...terms: readonly Summand[]): Expression;',
  'function highs(options?: Readonly<Record<string, never>>): Backend;':
    'function highs(options?: HighsOptions): Backend;',
};

it('every released export is still there', () => {
  const covers = (now, then) => now === WIDENED[then] || hasOnlyGained(now, then);
  expect(lost('exports.txt', (line) => /^(\/\/|##) /.test(line), covers)).toEqual([]);
});

it('every released command, flag and choice is still there', () => {
  const command = (heading: string) => heading.split(' ')[0];
  expect(lost('flags.txt', (line) => !line.startsWith(' '), hasOnlyGained, command)).toEqual([]);
});

it('every released JSON key is still there', () => {
  expect(
    lost(
      'json-keys.txt',
      (line) => !line.startsWith(' '),
      (now, then) => now === then,
    ),
  ).toEqual([]);
});
