// Solving a loaded LP of 1,000 rows again after a change, beside the same changes on HiGHS called directly.
// Both sides make the change, solve, and read the objective and a dual. HiGHS runs with its default options and with
// those of our adapter, and the quicker of the two counts.
import { dot, load, Model } from 'cutwork';
import loadHighs from 'highs';
import { Random } from '../src/support/random.js';
import { benchOptions, printRow, printTable, printTarget } from './support/index.js';

const { rounds, filter } = benchOptions({ rounds: 200 });
const engine = await loadHighs();
const ROWS = 1000;
/** Rounds that are not timed, while the JavaScript is compiled. */
const WARM_UP = 20;

interface Line {
  readonly index: number[];
  readonly value: number[];
}

/** Minimise the costs of columns between 0 and `upper`, with each row at least its side. */
interface Lp {
  readonly costs: number[];
  readonly upper: number;
  readonly rows: (Line & { readonly side: number })[];
}

function line(random: Random, length: number, range: number, coefficient: () => number): Line {
  const index = [...new Set(Array.from({ length }, () => random.below(range)))];
  return { index, value: index.map(coefficient) };
}

const FAMILIES: Record<string, (random: Random) => Lp> = {
  'covering, 1,500 columns, 8 a row': (random) => ({
    costs: Array.from({ length: 1500 }, () => 10 + random.below(90)),
    upper: 10,
    rows: Array.from({ length: ROWS }, () => ({ ...line(random, 8, 1500, () => 1 + random.below(9)), side: 10 })),
  }),
  'covering, 1,000 columns, 3 real numbers a row': (random) => ({
    costs: Array.from({ length: 1000 }, () => 100 * random.next()),
    upper: 1000,
    rows: Array.from({ length: ROWS }, () => ({ ...line(random, 3, 1000, () => 9 * random.next()), side: 10 })),
  }),
  'transport, 5,000 columns': (random) => {
    const rows = Array.from({ length: ROWS }, (_, row) => ({ index: [], value: [], side: row < 200 ? -80 : 10 }));
    const lp: Lp = { costs: Array.from({ length: 5000 }, () => 10 + random.below(90)), upper: 10, rows };
    for (const column of lp.costs.keys()) {
      for (const row of [random.below(200), 200 + (column % 800)]) {
        lp.rows[row].index.push(column);
        lp.rows[row].value.push(row < 200 ? -1 : 1);
      }
    }
    return lp;
  },
};

interface Solver {
  setUpper(column: number, upper: number): void;
  setSide(row: number, side: number): void;
  setCost(column: number, cost: number): void;
  addRow(row: Line, side: number): void;
  addColumn(column: Line, cost: number): void;
  solve(): number | Promise<number>;
  dispose(): void;
}

function cutwork({ costs, upper, rows: given }: Lp): Solver {
  const model = new Model();
  const x = model.reals('x', costs.length, { upper });
  const add = ({ index, value }: Line, side: number) =>
    model.add(
      dot(
        value,
        index.map((column) => x[column]),
      ).atLeast(side),
    );
  const rows = given.map((row) => add(row, row.side));
  model.minimize(dot(costs, x));
  const loaded = load(model);
  return {
    setUpper: (column, high) => model.setBounds(x[column], { upper: high }),
    setSide: (row, lower) => model.setSides(rows[row], { lower }),
    setCost: (column, cost) => model.setCost(x[column], cost),
    addRow: add,
    addColumn({ index, value }, cost) {
      const variable = model.continuous(undefined, { upper });
      model.setCost(variable, cost);
      for (const [term, row] of index.entries()) model.setCoefficient(rows[row], variable, value[term]);
    },
    async solve() {
      const { objective, dual } = await loaded.solve();
      return objective === null ? Infinity : objective + 0 * dual(rows[0]);
    },
    dispose: loaded.dispose,
  };
}

function direct({ costs, upper, rows }: Lp, asOurs: boolean): Solver {
  const model = engine.createModel();
  model.options.set('output_flag', false);
  if (asOurs) model.options.set({ presolve: 'off', simplex_dual_edge_weight_strategy: 1, simplex_strategy: 0 });
  const entries = ({ index, value }: Line) => ({ indices: index, values: value });
  for (const cost of costs) model.addCol(cost, 0, upper, { indices: [], values: [] });
  for (const row of rows) model.addRow(row.side, Infinity, entries(row));
  return {
    setUpper: (column, high) => model.changeColBounds(column, 0, high),
    setSide: (row, side) => model.changeRowBounds(row, side, Infinity),
    setCost: (column, cost) => model.changeColCost(column, cost),
    addRow: (row, side) => model.addRow(side, Infinity, entries(row)),
    addColumn: (column, cost) => model.addCol(cost, 0, upper, entries(column)),
    solve() {
      model.run();
      if (model.getModelStatus() !== engine.constants.modelStatus.optimal) return Infinity;
      return model.getObjectiveValue() + 0 * model.getSolution().rowDual[0];
    },
    dispose: () => model.dispose(),
  };
}

/** One small change each, which is the hardest case for us: the engine has least to do. */
const CHANGES: Record<string, (solver: Solver, lp: Lp, random: Random) => void> = {
  bound: (solver, lp, random) => solver.setUpper(random.below(lp.costs.length), lp.upper * (0.5 + random.next())),
  side(solver, lp, random) {
    const row = random.below(ROWS);
    solver.setSide(row, lp.rows[row].side * (0.8 + 0.4 * random.next()));
  },
  cost: (solver, lp, random) => solver.setCost(random.below(lp.costs.length), 10 + random.below(90)),
  row: (solver, lp, random) =>
    solver.addRow(
      line(random, 8, lp.costs.length, () => 1),
      2,
    ),
  column: (solver, _, random) =>
    solver.addColumn(
      line(random, 5, ROWS, () => 1 + random.below(9)),
      10 + random.below(90),
    ),
};

let worst = 0;
printTable(['LP', 'change', 'highs ms', 'with our options ms', 'cutwork ms', 'ratio']);
for (const [family, make] of Object.entries(FAMILIES)) {
  for (const [kind, change] of Object.entries(CHANGES)) {
    if (!filter.test(`${family} ${kind}`)) continue;
    const lp = make(new Random(1));
    const solvers = [direct(lp, false), direct(lp, true), cutwork(lp)];
    const totals = solvers.map(() => 0);
    for (let round = -WARM_UP; round < rounds; round++) {
      const values: number[] = [];
      for (const [which, solver] of solvers.entries()) {
        const random = new Random(WARM_UP + round);
        const startedAt = performance.now();
        change(solver, lp, random);
        values.push(await solver.solve());
        if (round >= 0) totals[which] += (performance.now() - startedAt) / rounds;
      }
      if (!(Math.abs(values[2] - values[0]) <= 1e-7 * values[0])) throw new Error(`${family}, ${kind}: ${values}`);
    }
    for (const solver of solvers) solver.dispose();
    const ratio = totals[2] / Math.min(totals[0], totals[1]);
    worst = Math.max(worst, ratio);
    printRow([family, kind, ...totals, ratio]);
  }
}
printTarget('must', 'a re-solve within 1.5 times HiGHS called directly', worst <= 1.5, `at worst ${worst.toFixed(2)}`);
