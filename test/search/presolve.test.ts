import { describe, expect, it } from 'vitest';
import { isViolated } from '../../src/model/feasibility.js';
import type { SparseRow } from '../../src/model/formulation.js';
import type { Box } from '../../src/search/branch-and-cut/domain.js';
import { pooledRow } from '../../src/search/branch-and-cut/node.js';
import { markImpliedIntegers } from '../../src/search/branch-and-cut/presolve/implied-integers.js';
import { presolve } from '../../src/search/branch-and-cut/presolve/index.js';
import { mergeParallelRows } from '../../src/search/branch-and-cut/presolve/parallel-rows.js';
import { isBinary, probe } from '../../src/search/branch-and-cut/presolve/probing.js';
import { ROW_REDUCTIONS } from '../../src/search/branch-and-cut/presolve/rows.js';
import { Subproblem } from '../../src/search/branch-and-cut/subproblem.js';
import { Work } from '../../src/search/branch-and-cut/work.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { enumerate, gridSolutions, randomProgramme } from './programmes.js';

/** Models are drawn until the check has had this much to look at. */
const CHANGED_MODELS = 20;

/** Tightens the global bounds, which have been propagated, and returns the rows to use. */
type Reduction = (rows: SparseRow[], subproblem: Subproblem) => SparseRow[] | Promise<SparseRow[]>;

const REDUCTIONS: [string, Reduction][] = [
  ...ROW_REDUCTIONS.map((reduce): [string, Reduction] => [
    reduce.name,
    (rows, { global }) => rows.map((row) => reduce(row, global)),
  ]),
  ['merging parallel rows', mergeParallelRows],
  [
    'probing',
    (rows, subproblem) => {
      const { global } = subproblem;
      for (const column of global.lower.keys())
        subproblem.exhausted ||= isBinary(global, column) && !probe(global, column);
      return rows;
    },
  ],
  [
    'marking implied integers',
    (rows, subproblem) => {
      subproblem.exhausted ||= !markImpliedIntegers(rows, subproblem.global);
      return rows;
    },
  ],
  [
    'all of presolve',
    async (rows, subproblem) => {
      const pooled = rows.map((row) => pooledRow(row, 'model'));
      await presolve(pooled, subproblem, new Run(), new Work());
      return pooled.map(({ row }) => row);
    },
  ],
];

const admits = ({ lower, upper, integer }: Box, point: Float64Array) =>
  point.every(
    (value, column) =>
      value >= lower[column] - 1e-7 &&
      value <= upper[column] + 1e-7 &&
      (!integer[column] || Math.abs(value - Math.round(value)) < 1e-7),
  );

describe.each([false, true])('with lazy rows: %s', (withLazyRows) => {
  it.each(REDUCTIONS)('%s leaves exactly the solutions that enumeration finds', async (_, reduce) => {
    const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 0));
    for (let trial = 0, changed = 0; changed < CHANGED_MODELS; trial++) {
      expect(trial, 'models tried for enough changes').toBeLessThan(CHANGED_MODELS * 200);
      const programme = randomProgramme(random, trial % 2 === 0, withLazyRows);
      const { formulation, lazyRows, allRows } = programme;
      const subproblem = new Subproblem(formulation.columns, new Work());
      const { global } = subproblem;
      const stated = allRows.slice(lazyRows.length);
      subproblem.useRows(stated);
      const describe = (rows: SparseRow[]) => JSON.stringify([rows, global.mark, global.integer]);
      const before = describe(stated);
      const reduced = await reduce(stated, subproblem);
      if (describe(reduced) === before) continue;
      changed++;
      const isKept = (point: Float64Array) =>
        !subproblem.exhausted && admits(global, point) && !reduced.some((row) => isViolated(row, point));
      const kept = gridSolutions({ ...programme, allRows: [...reduced, ...lazyRows] }).filter(isKept);
      expect(kept.join(';')).toBe(gridSolutions(programme).join(';'));
      expect((await enumerate(programme)).every(isKept)).toBe(true);
    }
  });
});

it('a fractional bound on an implied integer loses no whole value', () => {
  const columns = {
    count: 2,
    cost: new Float64Array(2),
    lower: new Float64Array(2),
    upper: Float64Array.of(5, 5),
    integer: Uint8Array.of(1, 1),
  };
  const subproblem = new Subproblem(columns, new Work());
  subproblem.useRows([{ index: [0, 1], value: [10, 1], lower: -Infinity, upper: 11 }]);
  expect(subproblem.global.restrict(0, 0.5, Infinity)).toBe(true);
  expect([subproblem.global.lower[0], subproblem.global.upper[0]]).toEqual([1, 1]);
});
