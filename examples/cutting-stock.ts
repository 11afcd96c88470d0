// Cutting stock by column generation. A loaded LP mixes the patterns known so far, and a knapsack on its duals finds the
// next. Whole rolls are then chosen among those patterns: a plan that is optimal if it meets the bound, as it often does.
import { dot, load, Model, type SolveOptions, solve, sum } from 'cutwork';

export interface Order {
  readonly width: number;
  readonly count: number;
}

export interface CuttingPlan {
  readonly rolls: number;
  /** No plan has fewer rolls. */
  readonly bound: number;
  /** `pieces` is by order. */
  readonly cuts: readonly { readonly pieces: readonly number[]; readonly rolls: number }[];
}

const TOLERANCE = 1e-6;

export async function cutStock(
  rollWidth: number,
  orders: readonly Order[],
  { backend }: Pick<SolveOptions, 'backend'> = {},
): Promise<CuttingPlan> {
  const master = new Model();
  const demands = master.add(orders.map(({ count }) => sum().atLeast(count)));
  const patterns: number[][] = [];
  const addPattern = (pattern: number[]): void => {
    const rolls = master.continuous();
    master.setCost(rolls, 1);
    for (const [order, row] of demands.entries()) master.setCoefficient(row, rolls, pattern[order]);
    patterns.push(pattern);
  };
  for (const [order, { width }] of orders.entries()) {
    if (width > rollWidth) throw new RangeError(`a piece of width ${width} does not fit on the roll`);
    addPattern(orders.map((_, other) => (other === order ? Math.floor(rollWidth / width) : 0)));
  }

  const knapsack = new Model();
  const pieces = knapsack.integers('pieces', orders.length);
  knapsack.add(sum(orders.map(({ width }, order) => pieces[order].times(width))).atMost(rollWidth));

  const loaded = load(master, { backend });
  let bound = 0;
  for (;;) {
    const mix = await loaded.solve();
    const worth = dot(demands.map(mix.dual), pieces);
    knapsack.maximize(worth);
    const best = await solve(knapsack, { backend });
    // No roll is worth more than the best pattern, and together they must be worth all that is ordered (Farley).
    const needed = mix.value(sum(master.variables));
    bound = Math.max(bound, Math.ceil(needed / Math.max(1, best.value(worth)) - TOLERANCE));
    if (best.value(worth) <= 1 + TOLERANCE) break;
    addPattern(pieces.map(best.value));
  }
  loaded.dispose();

  const whole = new Model();
  const rolls = whole.integers('rolls', patterns.length);
  whole.add(
    orders.map(({ count }, order) => sum(rolls.map((each, at) => each.times(patterns[at][order]))).atLeast(count)),
  );
  whole.minimize(sum(rolls));
  const { value } = await solve(whole, { backend });
  const cuts = patterns.map((pattern, at) => ({ pieces: pattern, rolls: value(rolls[at]) }));
  return { rolls: value(sum(rolls)), bound, cuts: cuts.filter((cut) => cut.rolls > 0) };
}
