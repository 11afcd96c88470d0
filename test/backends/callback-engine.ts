// A plain depth-first search with native callbacks, on the HiGHS LP. The tests of the kit plant faults in it.
import { highs } from '../../adapters/highs/index.js';
import type {
  Backend,
  BoundChange,
  Callbacks,
  EngineResult,
  Formulation,
  MilpRequest,
  NodeState,
  SparseRow,
} from '../../src/backend/index.js';
import { objectiveAt, packRows, senseSign } from '../../src/model/formulation.js';

/** Faults that cannot be had by wrapping the callbacks. */
export type Leak = 'branching-rows' | 'fixings';

type Node = NodeState & { rows: readonly SparseRow[]; bound: number };

function narrowed(node: Node, changes: readonly BoundChange[]): Node {
  const [lower, upper] = [node.lower.slice(), node.upper.slice()];
  for (const change of changes) {
    lower[change.column] = Math.max(lower[change.column], change.lower);
    upper[change.column] = Math.min(upper[change.column], change.upper);
  }
  return { ...node, lower, upper };
}

async function search(
  formulation: Formulation,
  callbacks: Callbacks,
  { run }: MilpRequest,
  leak?: Leak,
): Promise<EngineResult> {
  const { columns } = formulation;
  const lp = await (highs() as Required<Backend>).openLp(formulation);
  const sign = senseSign(formulation);
  const all = [...columns.cost.keys()];
  const open: Node[] = [{ ...columns, depth: 0, branchingRows: [], rows: [], bound: -Infinity }];
  const globalRows: SparseRow[] = [];
  const globalFixings: BoundChange[] = [];
  let best: Float64Array | undefined;
  const cutoff = () => (best ? sign * objectiveAt(formulation, best) - 1e-6 : Infinity);

  function relax(node: Node) {
    const rows = [...globalRows, ...node.rows];
    lp.setBounds(all, [...node.lower], [...node.upper]);
    lp.addRows(packRows(rows));
    const answer = lp.solve({ seconds: Infinity });
    lp.removeRows(rows.map((_, row) => formulation.rows.count + row));
    return answer;
  }

  function expand(given: Node): Node[] {
    const inherited = narrowed(given, globalFixings);
    if (inherited.lower.some((low, column) => low > inherited.upper[column])) return [];
    const changes = callbacks.propagate(inherited);
    if (changes === 'infeasible') return [];
    if (leak === 'fixings') globalFixings.push(...changes);
    const node = narrowed(inherited, changes);
    for (;;) {
      const answer = relax(node);
      if (answer.status !== 'optimal' || sign * answer.objective >= cutoff()) return [];
      const { values } = answer;
      node.bound = sign * answer.objective;
      const column = values.findIndex((value, at) => columns.integer[at] && Math.abs(value - Math.round(value)) > 1e-6);
      const cuts =
        column < 0 ? callbacks.lazy(values).map((row) => ({ ...row, local: false })) : callbacks.separate(values, node);
      globalRows.push(...cuts.filter(({ local }) => !local));
      node.rows = [...node.rows, ...cuts.filter(({ local }) => local)];
      if (cuts.length > 0) continue;
      best = column < 0 ? values : (callbacks.suggest(values, node, best) ?? best);
      return column < 0 ? [] : split(node, values, column);
    }
  }

  function split(node: Node, values: Float64Array, column: number): Node[] {
    const children = callbacks.branch(values, node) ?? [
      { bounds: [{ column, lower: -Infinity, upper: Math.floor(values[column]) }], rows: [] },
      { bounds: [{ column, lower: Math.ceil(values[column]), upper: Infinity }], rows: [] },
    ];
    if (leak === 'branching-rows') globalRows.push(...children[0].rows);
    return children.toReversed().map(({ bounds, rows }) => ({
      ...narrowed(node, bounds),
      depth: node.depth + 1,
      rows: [...node.rows, ...rows],
      branchingRows: [...node.branchingRows, ...rows],
    }));
  }

  try {
    for (let nodes = 0; ; nodes++) {
      if (open.length === 0) return { status: best ? 'optimal' : 'infeasible', values: best, nodes };
      const status = await run.checkpoint(nodes);
      if (status)
        return { status, values: best, nodes, bound: sign * Math.min(cutoff(), ...open.map(({ bound }) => bound)) };
      open.push(...expand(open.pop() as Node));
    }
  } finally {
    lp.dispose();
  }
}

/** The engine, with some of its callbacks replaced. */
export function callbackEngine(
  replace: (callbacks: Callbacks) => Partial<Callbacks> = () => ({}),
  leak?: Leak,
): Backend {
  return {
    name: 'callback-engine',
    version: async () => '1',
    solveWithCallbacks(formulation, given, request) {
      const bound: Callbacks = {
        kinds: given.kinds,
        lazy: given.lazy.bind(given),
        separate: given.separate.bind(given),
        propagate: given.propagate.bind(given),
        branch: given.branch.bind(given),
        suggest: given.suggest.bind(given),
      };
      return search(formulation, { ...bound, ...replace(bound) }, request, leak);
    },
  };
}
