import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readNamedGraph } from '../../src/formats/read-graph.js';
import { checkSavedResult, isSavedResult, parseSavedResult } from '../../src/output/saved-result.js';

/** The square a-b-c-d with the diagonal a-c. */
const { graph } = await readNamedGraph('from,to,weight\na,b,1\nb,c,2\nc,d,4\nd,a,8\na,c,0.1\n');

const parts = (text: string) => ({ parts: text.split(' ').map((part) => [...part]) });
const vertices = (text: string) => ({ vertices: [...text] });
const saved = (fields: object) =>
  parseSavedResult({ format: 'cutwork-result', version: 1, status: 'time-limit', bound: null, k: 2, ...fields });

it.each([
  ['connected-cut', parts('ab cd'), 10.1],
  ['max-cut', parts('ac bd'), 15],
  ['max-cut', parts('abcd'), 0],
  ['color', parts('a bd c'), 3],
  ['stable-set', vertices('bd'), 2],
  ['clique', vertices('abc'), 3],
  ['vertex-cover', vertices('ac'), 2],
])('accepts the %s %j, but not with another value', (problem, solution, objective) => {
  expect(checkSavedResult(graph, saved({ problem, solution, objective }))).toEqual({ valid: true, problem, objective });
  expect(checkSavedResult(graph, saved({ problem, solution, objective: objective + 1e-6 })).reason).toMatch(/is worth/);
});

it.each([
  ['connected-cut', parts('ac bd'), /part 2 is not connected/],
  ['connected-cut', parts('a b cd'), /3 parts, not 2/],
  ['connected-cut', parts('abcd '), /1 parts?, not 2/],
  ['max-cut', parts('a b cd'), /3 parts, not 2/],
  ['max-cut', parts('ab c'), /"d" is in no part/],
  ['max-cut', parts('ab bcd'), /"b" is listed twice/],
  ['max-cut', vertices('ab'), /lists parts/],
  ['color', parts('ac bd'), /"a" and "c" are adjacent/],
  ['stable-set', vertices('ac'), /are adjacent/],
  ['stable-set', vertices('bb'), /listed twice/],
  ['stable-set', vertices('bx'), /no vertex "x"/],
  ['clique', vertices('abd'), /"b" and "d" are not adjacent/],
  ['vertex-cover', vertices('bd'), /"a" - "c" is not covered/],
  ['clique', null, /no solution/],
])('refuses the %s %j', (problem, solution, reason) => {
  const verdict = checkSavedResult(graph, saved({ problem, solution, objective: 2 }));
  expect(verdict).toMatchObject({ valid: false, reason: expect.stringMatching(reason) });
});

it('refuses a bound that the solution beats, in either direction', () => {
  const reason = (fields: object) => checkSavedResult(graph, saved({ objective: 3, ...fields })).reason;
  expect(reason({ problem: 'clique', solution: vertices('abc'), bound: 2.5 })).toMatch(/claimed bound/);
  expect(reason({ problem: 'color', solution: parts('a bd c'), bound: 4 })).toMatch(/claimed bound/);
  expect(reason({ problem: 'color', solution: parts('a bd c'), bound: 2.5 })).toBeUndefined();
  expect(reason({ problem: 'vertex-cover', solution: vertices('abc'), bound: 4 })).toMatch(/claimed bound/);
  expect(reason({ problem: 'vertex-cover', solution: vertices('abc'), bound: 2 })).toBeUndefined();
});

it('weighs the vertices of a set', async () => {
  const weighted = (await readNamedGraph('p edge 2 0\nn 1 5\nn 2 7\n')).graph;
  expect(
    checkSavedResult(weighted, saved({ problem: 'stable-set', solution: vertices('12'), objective: 12 })).valid,
  ).toBe(true);
});

it('still reads a result of version 1, and no version that it does not know', async () => {
  const data = JSON.parse(readFileSync('fixtures/stored/result-v1.json', 'utf8'));
  expect([isSavedResult(data), isSavedResult(null)]).toEqual([true, false]);
  const result = parseSavedResult(data);
  const network = await readNamedGraph(readFileSync('fixtures/network.csv'), result.input);
  expect(checkSavedResult(network.graph, result)).toMatchObject({ valid: true, objective: data.objective });
  expect(() => parseSavedResult({ ...data, version: 99 })).toThrow(/versions 1 and 2 only/);
});
