import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import type { QuboAnswer } from '../../src/formats/graph/qubo-answer.js';
import { solutionCsv } from '../../src/output/csv.js';
import { printable } from '../../src/output/terminal-text.js';
import { checkWritable, writeFileAtomically } from '../../src/output/write-file.js';

const folder = mkdtempSync(join(tmpdir(), 'cutwork-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('writes each kind of solution as CSV', () => {
  expect(solutionCsv({ problem: 'color', solution: { parts: [['a', 'b,"c"'], ['-5']] } })).toBe(
    'vertex,part\na,1\n"b,""c""",1\n-5,2\n',
  );
  expect(solutionCsv({ problem: 'clique', solution: { vertices: ['Köln'] } })).toBe('\ufeffvertex\nKöln\n');
  expect(solutionCsv({ problem: 'model', solution: { values: { x: -1e-7 } } })).toBe('variable,value\nx,-1e-7\n');
});

it('writes the upper triangle of a matrix', () => {
  const solution = {
    values: { x: 4 },
    matrices: {
      Y: [
        [1, -2],
        [-2, 5],
      ],
    },
  };
  expect(solutionCsv({ problem: 'model', solution })).toBe(
    'variable,value\nx,4\n"Y[0,0]",1\n"Y[0,1]",-2\n"Y[1,1]",5\n',
  );
});

it('writes the variables of a QUBO in their order', () => {
  const qubo: QuboAnswer = { sense: 'minimize', objective: -1, bound: -1, ones: ['2'] };
  const solution = { parts: [['reference', '1', '10'], ['2']] };
  expect(solutionCsv({ problem: 'max-cut', solution, qubo })).toBe('variable,value\n1,0\n2,1\n10,0\n');
  expect(solutionCsv({ problem: 'max-cut', solution: null, qubo })).toBe('variable,value\n');
});

it.each([
  ['connected-cut', 'vertex,part\n'],
  ['stable-set', 'vertex\n'],
  ['vertex-cover', 'vertex\n'],
  ['model', 'variable,value\n'],
] as const)('keeps the header of %s without a solution', (problem, text) => {
  expect(solutionCsv({ problem, solution: null })).toBe(text);
});

it.each(['=1+1', '+1', '-1+2', '@SUM(A1)', ' =1', '\t1', '=a\nb'])('keeps %j from being a formula', (name) => {
  expect(solutionCsv({ problem: 'clique', solution: { vertices: [name] } })).toBe(`vertex\n"'${name}"\n`);
});

it('quotes a name that a semicolon would split', () => {
  expect(solutionCsv({ problem: 'clique', solution: { vertices: ['a;=1'] } })).toBe('vertex\n"a;=1"\n');
});

it('spells out control characters for the terminal', () => {
  expect(printable('é\u001b[2J\u009b\n\u202e漢')).toBe('é\\u001b[2J\\u009b\\u000a\\u202e漢');
});

it('replaces a file whole, behind its link and with its permissions', async () => {
  const [file, link] = [join(folder, 'result.json'), join(folder, 'link.json')];
  writeFileSync(file, 'old', { mode: 0o600 });
  symlinkSync(file, link);
  const before = statSync(file);
  await writeFileAtomically(link, 'new');
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect(statSync(file).ino).not.toBe(before.ino);
  expect([statSync(file).mode, lstatSync(link).isSymbolicLink()]).toEqual([before.mode, true]);
  expect(readdirSync(folder).sort()).toEqual(['link.json', 'result.json']);
});

it('says why a path cannot be written', async () => {
  await expect(checkWritable(join(folder, 'missing', 'a.json'))).rejects.toThrow(/its folder does not exist/);
  await expect(checkWritable(folder)).rejects.toThrow(/it is a folder/);
  await expect(writeFileAtomically(join(folder, 'missing', 'a.json'), '')).rejects.toThrow(/its folder does not exist/);
});
