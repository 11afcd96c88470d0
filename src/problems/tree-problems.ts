// The tree searches that workers serve. An order names one; code is never sent.

import type { AnyTreeProblem, WorkerSupplies } from '../search/tree/serve.js';
import { Backends } from '../solve/backends.js';

const TREE_PROBLEMS: Record<string, () => Promise<AnyTreeProblem>> = {
  'coloring-backtracking': async () => (await import('./coloring/backtracking/search.js')).backtrackingSearch,
  'coloring-sat': async () => (await import('./coloring/sat/search.js')).satSearch,
  'coloring-sdp': async () => (await import('./coloring/sdp/search.js')).zykovSearch,
  'connected-cut-bisection': async () => (await import('./connected-cut/limits/parts/bisection.js')).bisectionSearch,
  'connected-cut-buckets': async () => (await import('./connected-cut/search/bucket-search.js')).bucketSearch,
  'connected-cut-forward': async () => (await import('./connected-cut/search/forward-search.js')).forwardSearch,
  'connected-cut-sdp': async () => (await import('./connected-cut/search/bond-search.js')).bondSearch,
  'connected-cut-sweep': async () => (await import('./connected-cut/search/sweep-search.js')).sweepSearch,
  'max-cut-sdp': async () => (await import('./max-cut/sdp/search.js')).sdpSearch,
  'stable-set-bitsets': async () => (await import('./stable-set/bitset/search.js')).bitsetSearch,
  'stable-set-clauses': async () => (await import('./stable-set/clauses/search.js')).transversalSearch,
  'stable-set-sdp': async () => (await import('./stable-set/sdp/search.js')).sdpSearch,
};

export function workerSupplies(): WorkerSupplies {
  const backends = new Backends();
  return {
    problemNamed: async (name) => {
      if (!Object.hasOwn(TREE_PROBLEMS, name)) throw new Error('it names an unknown search');
      return TREE_PROBLEMS[name]();
    },
    backend: backends.for('sdp'),
    takeBackendCalls: () => backends.take(),
  };
}
