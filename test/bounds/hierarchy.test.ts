// The methods side by side on one fixed set of subgraphs.
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { separatingHyperplane } from '../../src/esc/methods/forms.js';
import { subgraphOf } from '../../src/esc/polytope.js';
import { BundleProgram } from '../../src/esc/programs/bundle-program.js';
import { CutProgram } from '../../src/esc/programs/cut-program.js';
import { HullProgram } from '../../src/esc/programs/hull-program.js';
import { Oracle, type Program } from '../../src/esc/programs/program.js';
import { signMatrix } from '../../src/esc/separation/signs.js';
import { findViolations, violationOf } from '../../src/esc/separation/subgraph-search.js';
import { violatedFacets } from '../../src/esc/separation/violated-facets.js';
import { loadKernels } from '../../src/linalg/index.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { cycle, graphWhere, randomGraph } from '../stable-set/graphs.js';
import { optimumOf, RELAXATION_OF } from './optima.js';

const oracle = new Oracle(builtinSdp(), new Run(), await loadKernels());
const ACCURACY = 1e-4;

async function solved(program: Program) {
  const step = await program.solve({ tolerance: 1e-7, iterationLimit: 5000 });
  if (!step || !program.iterate) throw new Error('no answer');
  return { value: step.proof.value, primal: program.iterate.primal };
}

const circulant = (order: number, ...steps: number[]) =>
  graphWhere(order, (u, v) => steps.some((step) => [step, order - step].includes(Math.abs(u - v))));

describe.each([
  ['stable-set', circulant(13, 1, 5)],
  ['max-cut', randomGraph(13, 0.6, 4)],
  ['color', circulant(11, 1, 3, 4)],
] as const)('%s', async (problem, graph) => {
  const relaxation = RELAXATION_OF[problem](graph);
  const basic = await solved(new CutProgram(relaxation, oracle));
  const request = { size: 5, candidateCount: 200, extended: false, random: new Random(1), run: oracle.run };
  const violations = (await findViolations(relaxation, basic.primal, request)).slice(0, 25);
  const hulls = new HullProgram(relaxation, oracle);
  for (const { subgraph } of violations) hulls.add(subgraph);
  const ch = await solved(hulls);

  it('has optimum <= CH <= VF, SH < the basic bound', async () => {
    const facets = new CutProgram(relaxation, oracle);
    const hyperplanes = new CutProgram(relaxation, oracle);
    const signs = signMatrix(relaxation, basic.primal);
    for (const violation of violations) {
      for (const cut of violatedFacets(relaxation, signs, violation.subgraph.vertices)) facets.add(cut);
      hyperplanes.add(separatingHyperplane(violation));
    }
    expect(ch.value).toBeGreaterThanOrEqual(relaxation.sign * optimumOf(problem, graph));
    for (const program of [facets, hyperplanes]) {
      const { value } = await solved(program);
      expect(value).toBeGreaterThan(ch.value - ACCURACY);
      expect(value).toBeLessThan(basic.value - 10 * ACCURACY);
    }
  });

  it('has BD converge to CH, with an aggregate that is nearly exact on the subgraphs', async () => {
    const bundle = new BundleProgram(relaxation, oracle, undefined, { steps: 20, leastDecrease: 1e-5 });
    for (const { subgraph } of violations) bundle.add(subgraph);
    let bd = await solved(bundle);
    for (let resumed = 0; resumed < 6 && bd.value > ch.value + ACCURACY; resumed++) bd = await solved(bundle);
    expect(bd.value).toBeGreaterThan(ch.value - ACCURACY);
    expect(bd.value - ch.value).toBeLessThan(0.02 * (basic.value - ch.value));
    const left = violations.map(({ subgraph }) => violationOf(subgraph, bd.primal).distance);
    expect(Math.max(...left)).toBeLessThan(0.2 * violations[0].distance);
  });
});

it('the extended inequality takes the whole 5-cycle to its chromatic number, and the plain constraint does not', async () => {
  const relaxation = RELAXATION_OF.color(cycle(5));
  const boundWith = async (extended: boolean) => {
    const program = new HullProgram(relaxation, oracle);
    program.add(subgraphOf(relaxation, [0, 1, 2, 3, 4], extended));
    return -(await solved(program)).value;
  };
  expect(await boundWith(true)).toBeCloseTo(3, 4);
  expect(await boundWith(false)).toBeCloseTo(25 / 9, 4);
});
