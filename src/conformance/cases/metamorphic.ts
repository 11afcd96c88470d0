import type { Model } from '../../model/model.js';
import type { Result } from '../../model/result.js';
import { Random } from '../../support/random.js';
import { area, type CaseContext } from '../case.js';
import { Disguise } from '../support/disguise.js';
import { expectThat, LINEAR_ACCURACY, SDP_ACCURACY } from '../support/expect.js';
import { plantedSdp } from '../support/planted-sdp.js';
import { always } from '../support/plugins.js';
import { forEachInstance, RandomProgram } from '../support/random-program.js';

/** `inaccurate` is never wrong, so a back end could pass by saying nothing else. */
const LEAST_SETTLED_SHARE = 0.5;

interface Instance {
  readonly model: Model;
  /** `undefined` for a model without a solution. */
  readonly optimum: number | undefined;
}

/** Each instance must give its own answer in disguise too. With `lazy`, all but a few of its rows are lazy there. */
function inDisguise(
  count: number,
  make: (random: Random, solve: CaseContext['solve']) => Instance | Promise<Instance>,
  { lazy = false, accuracy = LINEAR_ACCURACY } = {},
): (context: CaseContext) => Promise<void> {
  return async ({ solve, seed }) => {
    const random = new Random(seed);
    let settled = 0;
    await forEachInstance(count, async (index) => {
      const { model, optimum } = await make(random, solve);
      const formulation = model.formulate();
      const disguise = new Disguise(formulation, random);
      const { constraints } = disguise;
      for (const row of constraints.splice(0, lazy ? index % 3 : Infinity)) disguise.model.add(row);
      if (lazy) disguise.model.use({ ...always(...constraints), fractional: index % 2 === 0 });
      const expected: Pick<Result, 'status' | 'objective'> =
        optimum === undefined ? { status: 'infeasible', objective: null } : { status: 'optimal', objective: optimum };
      if (disguise.expectAnswer(await solve(disguise.model), expected, accuracy)) settled++;
    });
    expectThat(settled >= LEAST_SETTLED_SHARE * count, `only ${settled} of ${count} instances were settled`);
  };
}

function stated(random: Random, type: 'integer' | 'continuous' | 'mixed'): RandomProgram {
  const program = new RandomProgram(random, type);
  for (const row of program.constraints) program.model.add(row);
  return program;
}

function enumerated(random: Random): Instance {
  const program = stated(random, 'integer');
  return { model: program.model, optimum: program.integerOptimum() };
}

/** The back end's own answer in plain terms, which the `random` cases check. */
function solved(type: 'continuous' | 'mixed'): (random: Random, solve: CaseContext['solve']) => Promise<Instance> {
  return async (random, solve) => {
    const { model } = stated(random, type);
    return { model, optimum: (await solve(model)).objective ?? undefined };
  };
}

const SAME = 'rescaled by up to 1e±9, shifted and permuted, gives the same answer or "inaccurate"';

export const metamorphicCases = [
  area('metamorphic', 'lp')('lp', `an LP, ${SAME}`, inDisguise(25, solved('continuous'))),
  area('metamorphic', 'milp')('integer', `an integer program, ${SAME}`, inDisguise(15, enumerated)),
  area('metamorphic', 'milp')('mixed', `a mixed program, ${SAME}`, inDisguise(20, solved('mixed'))),
  area('metamorphic', 'milp', 'lazy')(
    'lazy',
    `one with lazy rows, ${SAME}`,
    inDisguise(20, solved('mixed'), { lazy: true }),
  ),
  area('metamorphic', 'sdp')(
    'sdp',
    `an SDP, ${SAME}`,
    inDisguise(12, (random) => plantedSdp(random, 3 + random.below(2)), { accuracy: 2 * SDP_ACCURACY }),
  ),
];
