// The same programme in other terms: rows, columns and costs rescaled, variables shifted, and everything permuted.
import { type Constraint, dot, type Variable } from '../../model/expression.js';
import { entryColumn, type Formulation } from '../../model/formulation.js';
import { Model } from '../../model/model.js';
import type { Result } from '../../model/result.js';
import type { Random } from '../../support/random.js';
import { expectThat } from './expect.js';

/** Factors reach from 1e-9 to 1e9, and shifts to 1e9 of a variable's own unit. */
const MOST_DIGITS = 9;

/** Each variable of the original is `unit * (new variable - shift)`. */
interface Substitution {
  readonly variable: Variable;
  readonly unit: number;
  readonly shift: number;
}

export class Disguise {
  /** It has the variables and the objective; the rows are not yet part of it. */
  readonly model = new Model();
  readonly constraints: Constraint[];
  private readonly sign: number;
  private readonly costFactor: number;
  /** What rounding the shifted data may have done to the optimum, in the original's terms. */
  private readonly blur: number;

  constructor({ columns, rows, matrices, sense, offset }: Formulation, random: Random) {
    const { model } = this;
    // Each kind of change is left out of some instances, and mild in others, so that no one of them masks the rest.
    const factors = (share = 1): (() => number) => {
      const digits = share * MOST_DIGITS * [0, random.next(), 1, 1][random.below(4)];
      const draw = (): number => 10 ** (digits * [-1, 1, 2 * random.next() - 1][random.below(3)]);
      const common = draw();
      return random.below(4) === 0 ? () => common : draw;
    };
    const [columnFactor, indexFactor, rowFactor] = [factors(), factors(0.5), factors()];
    const shiftDigits = MOST_DIGITS * [0, 0, random.next(), 1][random.below(4)];
    const shuffled = (count: number): number[] => random.shuffle([...new Array(count).keys()]);

    const substitutions: Substitution[] = [];
    for (const block of matrices) {
      const matrix = model.psdMatrix(`X${block.firstColumn}`, block.order);
      const places = shuffled(block.order);
      const units = places.map(indexFactor);
      for (const [i, row] of places.entries()) {
        for (const [j, column] of places.entries()) {
          substitutions[entryColumn(block, i, j)] = {
            variable: matrix.at(row, column),
            unit: units[i] * units[j],
            shift: 0,
          };
        }
      }
    }
    let shifted = 0;
    for (const column of shuffled(columns.count).filter((each) => !substitutions[each])) {
      const integer = columns.integer[column] === 1;
      const unit = integer ? 1 : columnFactor();
      const steps = shiftDigits && Math.round((2 * random.next() - 1) * 10 ** shiftDigits);
      const bounds = { lower: (columns.lower[column] + steps) / unit, upper: (columns.upper[column] + steps) / unit };
      const variable = model[integer ? 'integer' : 'continuous'](undefined, bounds);
      substitutions[column] = { variable, unit, shift: steps / unit };
      shifted += Math.abs(steps);
    }
    const expression = (index: ArrayLike<number>, value: Float64Array, factor: number) => {
      const used = Array.from(index, (column) => substitutions[column]);
      const coefficients = used.map(({ unit }, term) => factor * value[term] * unit);
      return dot(
        coefficients,
        used.map(({ variable, shift }) => variable.minus(shift)),
      );
    };
    this.constraints = shuffled(rows.count).map((row) => {
      const [from, to, factor] = [rows.start[row], rows.start[row + 1], rowFactor()];
      const terms = expression(rows.index.subarray(from, to), rows.value.subarray(from, to), factor);
      return terms.between(factor * rows.lower[row], factor * rows.upper[row]);
    });
    this.costFactor = factors()();
    model[sense](expression([...columns.cost.keys()], columns.cost, this.costFactor).plus(this.costFactor * offset));
    this.sign = sense === 'minimize' ? 1 : -1;
    this.blur = 1e-12 * shifted;
  }

  /** The result must be that of the original, or else `inaccurate` with a valid bound. Returns whether it was settled. */
  expectAnswer(result: Result, expected: Pick<Result, 'status' | 'objective'>, accuracy: number): boolean {
    const { status } = result;
    expectThat(
      status === expected.status || status === 'inaccurate',
      `the status is ${status}, not ${expected.status}`,
    );
    if (expected.objective === null) return status !== 'inaccurate';
    const allowed = accuracy * Math.max(1, Math.abs(expected.objective)) + this.blur;
    const [objective, bound] = [result.objective, result.bound].map((value) => (value ?? Number.NaN) / this.costFactor);
    expectThat(
      !(this.sign * (bound - expected.objective) > allowed),
      `the bound ${bound} excludes the optimum ${expected.objective}`,
    );
    if (status === 'inaccurate') return false;
    expectThat(
      Math.abs(objective - expected.objective) <= allowed,
      `the optimum is ${objective}, not ${expected.objective}`,
    );
    return true;
  }
}
