import { CutProgram } from '../programs/cut-program.js';
import { growSums, hypermetricCut } from '../separation/hypermetric.js';
import { signMatrix } from '../separation/signs.js';
import { findViolations } from '../separation/subgraph-search.js';
import { type SignSum, worstTriangles } from '../separation/triangles.js';
import { T } from '../tune.js';
import type { Setting, Strategy } from './method.js';
import { separatingHyperplane } from './subgraphs.js';

const LEAST_EXCESS = T('least', 1e-3);

export function autoStrategy({ relaxation, oracle, random, start }: Setting): Strategy {
  const { order, vertexCount } = relaxation;
  const program = new CutProgram(relaxation, oracle, start);
  let cycle = 0;
  const addBest = (sums: readonly SignSum[], limit: number): number => {
    let added = 0;
    for (const sum of sums) {
      if (added >= limit || sum.excess < LEAST_EXCESS) break;
      if (program.add(hypermetricCut(relaxation, sum))) added++;
    }
    return added;
  };
  return {
    program,
    effort: { tolerance: T('tol', 1e-6), iterationLimit: T('iter', 40) },
    memory: T('memory', 3),
    async tighten(primal) {
      cycle++;
      program.dropInactive(T('adrop', 1e-6) * relaxation.unit);
      const signs = signMatrix(relaxation, primal);
      const seeds = worstTriangles(signs, order, -T('seedslack', 0.02), T('seeds', 20) * order);
      let added = addBest(seeds, T('tri', 10) * order);
      if ((seeds[order]?.excess ?? 0) < T('gate', 0.4)) {
        const request = {
          seeds,
          trials: T('trials', 10) * order,
          maxTerms: T('terms', 9),
          leastExcess: LEAST_EXCESS,
          random,
        };
        const depth = ({ excess, terms }: SignSum): number => excess / terms.length ** T('pow', 1);
        const sums = growSums(signs, order, request).sort((a, b) => depth(b) - depth(a));
        added += addBest(sums, T('hyp', 5) * order);
      }
      if (T('sh', 0) && cycle > T('shafter', 5)) {
        const size = Math.min(vertexCount, T('sh', 0) - (cycle % T('shvary', 1)));
        const violations = await findViolations(relaxation, primal, {
          size,
          candidateCount: 9 * order,
          extended: true,
          random,
          run: oracle.run,
        });
        for (const violation of violations.slice(0, 3 * order))
          if (program.add(separatingHyperplane(violation))) added++;
      }
      if (T('log', 0))
        console.log(
          '   tri',
          seeds[0]?.excess.toFixed(3),
          seeds[order]?.excess.toFixed(3),
          'kept',
          program.iterate?.cuts.length,
          'added',
          added,
          'step',
          program.iterate?.stepSize,
        );
      return added > 0;
    },
  };
}
