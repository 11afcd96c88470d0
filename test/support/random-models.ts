import fc from 'fast-check';
import { type Constraint, dot, Model, sum, type Variable } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

export interface RowSpec {
  coefficients: number[];
  lower: number;
  upper: number;
}

/** A small pure-integer programme over the box [-1, 2]^n or [0, 1]^n. */
export interface IntegerProgramme {
  range: [number, number];
  sense: 'minimize' | 'maximize';
  costs: number[];
  offset: number;
  rows: RowSpec[];
}

export const integerProgrammes: fc.Arbitrary<IntegerProgramme> = fc
  .constantFrom<[number, [number, number]]>([2, [-1, 2]], [5, [-1, 2]], [7, [0, 1]], [11, [0, 1]])
  .chain(([size, range]) => {
    const vector = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: size, maxLength: size });
    const row = fc
      .tuple(vector, fc.integer({ min: -3, max: 9 }), fc.constantFrom(0, 4, 12, Infinity, Infinity, Infinity))
      .map(([coefficients, upper, width]) => ({ coefficients, upper, lower: upper - width }));
    return fc.record({
      range: fc.constant(range),
      sense: fc.constantFrom('minimize' as const, 'maximize' as const),
      costs: fc
        .tuple(vector, fc.constantFrom(1, 3, 0.37, 1e-7))
        .map(([costs, unit]) => costs.map((cost) => cost * unit)),
      offset: fc.constantFrom(0, 2.5),
      rows: fc.array(row, { minLength: 1, maxLength: 5 }),
    });
  });

/** The optimum by enumeration. */
export function enumerate({ range, sense, costs, offset, rows }: IntegerProgramme) {
  const times = (vector: number[], point: number[]) => vector.reduce((total, value, i) => total + value * point[i], 0);
  const sign = sense === 'minimize' ? 1 : -1;
  const base = range[1] - range[0] + 1;
  let best: { value: number; point: number[] } | undefined;
  for (let code = 0; code < base ** costs.length; code++) {
    const point = costs.map((_, i) => range[0] + (Math.floor(code / base ** i) % base));
    if (rows.some((row) => times(row.coefficients, point) < row.lower || times(row.coefficients, point) > row.upper))
      continue;
    const value = times(costs, point) + offset;
    if (!best || sign * value < sign * best.value) best = { value, point };
  }
  return best;
}

/** The model without its rows, and the rows as constraints. */
export function build(programme: IntegerProgramme): { model: Model; x: Variable[]; constraints: Constraint[] } {
  const model = new Model();
  const [lower, upper] = programme.range;
  const x = programme.costs.map((_, i) => model.integer(`x${i}`, { lower, upper }));
  model[programme.sense](dot(programme.costs, x).plus(programme.offset));
  return { model, x, constraints: programme.rows.map((row) => dot(row.coefficients, x).between(row.lower, row.upper)) };
}

/** A market split: easy to satisfy, and far too hard to prove optimal. Slacks measure each row's miss. */
export function hardModel(rowCount = 5): { model: Model; x: Variable[] } {
  const model = new Model();
  const x = Array.from({ length: 10 * (rowCount - 1) }, () => model.binary());
  const slacks: Variable[] = [];
  for (const weights of fc.sample(
    fc.array(fc.noBias(fc.nat(99)), { minLength: x.length, maxLength: x.length }),
    rowCount,
  )) {
    const [over, under] = [model.continuous(), model.continuous()];
    slacks.push(over, under);
    const half = Math.floor(weights.reduce((a, b) => a + b) / 2);
    model.add(dot(weights, x).minus(over).plus(under).equals(half));
  }
  model.minimize(
    dot(
      slacks.map(() => 1),
      slacks,
    ),
  );
  return { model, x };
}

/** A small bounded model with indicators of both values, both kinds of set, and products of both kinds. */
export function modelBeyondLinear(seed: number): Model {
  const random = new Random(seed);
  const numbers = (count: number) => Array.from({ length: count }, () => random.below(11) - 5);
  const model = new Model();
  const [b, x] = [model.binaries('b', 3), model.reals('x', 4, { lower: -2, upper: 6 })];
  model.add(sum(b, x).atMost(7), 'room');
  model.addIndicator(b[0], 1, dot(numbers(4), x).between(-1, 2));
  model.addIndicator(b[1], 0, dot(numbers(4), x).equals(0));
  model.addIndicator(b[2], 0, dot(numbers(4), x).atLeast(1));
  model.addSos1([x[3], x[0]]);
  model.addSos2([x[2], x[0], x[1]]);
  const [side, other] = [dot(numbers(4), x).plus(1), dot(numbers(4), x)];
  const convex = sum(side.times(side), other.times(other)).times(seed % 2 ? 0.1 : -0.1);
  model[seed % 2 ? 'minimize' : 'maximize'](
    sum(convex, dot(numbers(3), b).times(dot(numbers(3), b)), dot(numbers(4), x), 3),
  );
  return model;
}
