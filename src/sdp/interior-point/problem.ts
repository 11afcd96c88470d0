import type { Formulation } from '../../model/formulation.js';
import type { Sliced } from '../../support/sliced.js';
import { normalEquationsCost } from '../costs.js';
import { borderedOrder, factorSize } from './block.js';
import { planSchur, type SchurPlan } from './schur-plan.js';
import { type StandardForm, standardForm } from './standard-form.js';

/** A formulation, analysed for the interior-point method. */
export interface Problem {
  readonly formulation: Formulation;
  readonly form: StandardForm;
  /** By block. */
  readonly plans: readonly SchurPlan[];
}

export function* analyze(formulation: Formulation): Sliced<Problem> {
  const form = yield* standardForm(formulation);
  return { formulation, form, plans: yield* planSchur(form) };
}

/** An iteration, in the units of ../costs.ts. */
export function stepCost({ form: { rows, blocks }, plans }: Problem): number {
  return blocks.reduce((total, block, i) => {
    const order = borderedOrder(block);
    const sparse = 12 * factorSize(block) + 20 * plans[i].used.length;
    return total + order ** 3 / 3 + order * sparse + 600 * order ** 2 + 2 * plans[i].work;
  }, normalEquationsCost(rows.count));
}
