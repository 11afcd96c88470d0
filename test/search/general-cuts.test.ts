import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../src/formats/index.js';
import { excess, isViolated } from '../../src/model/feasibility.js';
import { type Formulation, objectiveAt, packRows } from '../../src/model/formulation.js';
import { CUT_FAMILIES } from '../../src/search/branch-and-cut/cuts/index.js';
import type { CutFamily } from '../../src/search/branch-and-cut/cuts/separator.js';
import type { Box } from '../../src/search/branch-and-cut/domain.js';
import { Search } from '../../src/search/branch-and-cut/search.js';
import { unpackRows } from '../../src/search/unpack-rows.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { hasInstances, instancePath, instanceTable } from '../support/instances.js';
import { callbacksFor, enumerate, gridSolutions, leastValue, openLp, randomProgramme } from './programmes.js';

/** Models are drawn until the check has had this much to look at. */
const CUTS_PER_FAMILY = 40;
const SEED = Number(process.env.CUTWORK_TEST_SEED ?? 0);

const isInside = ({ lower, upper }: Box, point: Float64Array) =>
  point.every((value, column) => value >= lower[column] - 1e-6 && value <= upper[column] + 1e-6);

/** The family, with each cut counted and held against the solutions that the global bounds still admit. */
function watched(name: string, solutions: readonly Float64Array[], counts: Record<string, number>): CutFamily {
  return (relaxation) => {
    const separator = CUT_FAMILIES[name](relaxation);
    return {
      separate(point, node) {
        const cuts = separator.separate(point, node);
        const admitted = solutions.filter((solution) => isInside(relaxation, solution));
        for (const cut of cuts) {
          if (excess(cut, point) <= 0) throw new Error(`a ${name} cut is not violated`);
          const lost = admitted.find((solution) => isViolated(cut, solution));
          if (lost) throw new Error(`a ${name} cut removes a solution by ${excess(cut, lost)}`);
        }
        counts[name] = (counts[name] ?? 0) + cuts.length;
        return cuts;
      },
    };
  };
}

describe.each([false, true])('with lazy rows: %s', (withLazyRows) => {
  it.each([...Object.keys(CUT_FAMILIES), 'all'])(
    '%s cuts keep every solution, and the optimum of enumeration',
    async (name) => {
      const random = new Random(SEED);
      const names = name === 'all' ? Object.keys(CUT_FAMILIES) : [name];
      const counts: Record<string, number> = {};
      const total = () => Object.values(counts).reduce((sum, count) => sum + count, 0);
      for (let trial = 0; total() < CUTS_PER_FAMILY * names.length; trial++) {
        expect(trial, 'models tried for enough cuts').toBeLessThan(CUTS_PER_FAMILY * 50);
        const withFlows = name === 'flow-cover' || (trial % 2 === 1 && !['clique', 'zero-half'].includes(name));
        const programme = randomProgramme(random, withFlows, withLazyRows);
        const { formulation, lazyRows } = programme;
        const best = await enumerate(programme);
        const solutions = withFlows ? [...best, ...gridSolutions(programme)] : best;
        const techniques = { families: names.map((each) => watched(each, solutions, counts)), generalRounds: 20 };
        const search = new Search(openLp, techniques, formulation, callbacksFor(lazyRows, trial % 4 < 2), {
          run: new Run(),
        });
        const status = await search.explore().finally(() => search.dispose());
        expect(status).toBe(best.length > 0 ? 'optimal' : 'infeasible');
        expect(search.state.incumbent.value).toBeCloseTo(leastValue(formulation, best), 5);
      }
    },
  );
});

describe.skipIf(!hasInstances)('MIPLIB 3', () => {
  const optima: Record<string, Record<string, number>> = JSON.parse(
    readFileSync('fixtures/miplib3-optima.json', 'utf8'),
  );
  const counts: Record<string, number> = {};
  const models = instanceTable('known-large.tsv').filter(({ file }) => file.startsWith('miplib3/'));

  it.each(models)('presolve and cuts keep the known optimum of $file', async ({ file, value }) => {
    const stated = (await readModel(readFileSync(instancePath(file)), { fileName: file })).formulate();
    const known = Float64Array.from(stated.columns.cost, (_, column) => optima[file][column] ?? 0);
    const rows = unpackRows(stated.rows);
    expect(rows.filter((row) => isViolated(row, known))).toEqual([]);
    expect(objectiveAt(stated, known) / Number(value)).toBeCloseTo(1, 5);

    const isLazy = (row: number) => row % 10 === 0 && rows[row].lower < rows[row].upper;
    const formulation: Formulation = { ...stated, rows: packRows(rows.filter((_, row) => !isLazy(row))) };
    const callbacks = callbacksFor(
      rows.filter((_, row) => isLazy(row)),
      true,
    );
    const techniques = {
      families: Object.keys(CUT_FAMILIES).map((name) => watched(name, [known], counts)),
      generalRounds: 8,
    };
    const search = new Search(openLp, techniques, formulation, callbacks, { run: new Run({ nodeLimit: 1 }) });
    // An incumbent would allow the known solution to be pruned, rightly, and end the check.
    search.state.incumbent.offer = () => false;
    await search.explore().finally(() => search.dispose());
    const { subproblem, rootOptimum } = search.state;
    expect(isInside(subproblem.global, known)).toBe(true);
    expect(search.state.knownRows().filter(({ row }) => isViolated(row, known))).toEqual([]);
    expect(rootOptimum?.objective).toBeLessThan(Number(value) + 1e-5 * Math.abs(Number(value)));
  });

  it('has put every family to the test', () => {
    for (const name of Object.keys(CUT_FAMILIES)) expect(counts[name], name).toBeGreaterThan(5);
  });
});
