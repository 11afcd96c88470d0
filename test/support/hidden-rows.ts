import type { Model } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

export interface Hiding {
  readonly seed: number;
  /** Whether the plug-in is also asked about fractional points. */
  readonly fractional: boolean;
  /** The share of the inequalities to hide. */
  readonly share?: number;
}

/** Moves a seeded share of a model's inequalities into a lazy plug-in named `hidden`. */
export function hideRows(model: Model, { seed, fractional, share = 0.1 }: Hiding): Model {
  const { start, index, value, lower, upper } = model.formulate().rows;
  const handles = model.rows;
  const inequalities = [...handles.keys()].filter((row) => lower[row] < upper[row] && start[row] < start[row + 1]);
  const chosen = new Random(seed).shuffle(inequalities).slice(0, Math.ceil(share * inequalities.length));
  const hidden = chosen.map((row) => {
    model.remove(handles[row]);
    const variables = Array.from(index.subarray(start[row], start[row + 1]), (column) => model.variables[column]);
    const coefficients = value.subarray(start[row], start[row + 1]);
    const terms = variables.map((variable, term) => variable.times(coefficients[term]));
    const constraint = terms.reduce((total, term) => total.plus(term)).between(lower[row], upper[row]);
    return { variables, coefficients, constraint };
  });
  model.use({
    kind: 'lazy',
    name: 'hidden',
    fractional,
    *separate({ value: at, tolerance }) {
      for (const { variables, coefficients, constraint } of hidden) {
        const total = variables.reduce((sum, variable, term) => sum + coefficients[term] * at(variable), 0);
        if (total < constraint.lower - tolerance || total > constraint.upper + tolerance) yield constraint;
      }
    },
  });
  return model;
}
