// The tour example on branch-and-cut beside the solve-again loop, and the share of branch-and-cut outside the LP solver.
import type { Backend, IncrementalLp } from 'cutwork/adapter';
import { highs } from 'cutwork/highs';
import { shortestTour } from '../examples/tour.js';
import { tsplibDistances } from '../test/support/tsplib.js';
import {
  benchOptions,
  geometricMean,
  median,
  printRow,
  printTable,
  printTarget,
  requireInstances,
} from './support/index.js';

const { filter, repeats } = benchOptions({ repeats: 5 });
requireInstances();

let lpSeconds = 0;

function clocked(lp: IncrementalLp): IncrementalLp {
  return new Proxy(lp, {
    get: (target, key) => {
      const member = Reflect.get(target, key);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]) => {
        const startedAt = performance.now();
        const answer = member.apply(target, args);
        lpSeconds += (performance.now() - startedAt) / 1000;
        return answer;
      };
    },
  });
}

const plain = highs() as Required<Backend>;
const backend: Backend = { ...plain, openLp: async (formulation) => clocked(await plain.openLp(formulation)) };

async function measure(distance: number[][], method: string) {
  const runs: { seconds: number; outside: number }[] = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    lpSeconds = 0;
    const { status, seconds } = await shortestTour(distance, { backend, method });
    if (status !== 'optimal') throw new Error(`${method} ended with ${status}`);
    runs.push({ seconds, outside: seconds - lpSeconds });
  }
  return { seconds: median(runs.map((run) => run.seconds)), outside: median(runs.map((run) => run.outside)) };
}

const speedUps: number[] = [];
const total = { seconds: 0, outside: 0 };
printTable(['instance', 'branch-and-cut s', 'solve-again s', 'ratio', 'outside the LP %']);
for (const name of ['berlin52', 'eil76', 'kroA100'].filter((each) => filter.test(each))) {
  const distance = tsplibDistances(name);
  const again = await measure(distance, 'solve-again');
  const { seconds, outside } = await measure(distance, 'branch-and-cut');
  speedUps.push(again.seconds / seconds);
  total.seconds += seconds;
  total.outside += outside;
  printRow([name, seconds, again.seconds, again.seconds / seconds, (100 * outside) / seconds]);
}
const speedUp = geometricMean(speedUps);
const share = total.outside / total.seconds;
printTarget('aim', 'branch-and-cut 3 times faster than solving again', speedUp >= 3, speedUp.toFixed(1));
printTarget('aim', 'at most 25% of its time outside the LP solver', share <= 0.25, `${(100 * share).toFixed(0)}%`);
