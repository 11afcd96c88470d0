import { Random } from '../../support/random.js';
import { area } from '../case.js';
import { expectAllClose, expectAnswer, expectOptimal, SDP_ACCURACY } from '../support/expect.js';
import { plantedSdp } from '../support/planted-sdp.js';
import { always } from '../support/plugins.js';
import { forEachInstance, RandomProgram } from '../support/random-program.js';

export const randomCases = [
  area('random', 'lp', 'duals')(
    'lp',
    'the duals of random LPs prove their solutions optimal',
    async ({ solve, seed }) => {
      const random = new Random(seed);
      await forEachInstance(25, async () => {
        const program = new RandomProgram(random, 'continuous');
        const rows = program.constraints.map((row) => program.model.add(row));
        const result = await solve(program.model);
        expectOptimal(result, program.dualValue(rows.map(result.dual)));
      });
    },
  ),

  area('random', 'milp')('milp', 'random integer programs agree with enumeration', async ({ solve, seed }) => {
    const random = new Random(seed);
    await forEachInstance(25, async () => {
      const program = new RandomProgram(random, 'integer');
      for (const row of program.constraints) program.model.add(row);
      expectAnswer(await solve(program.model), program.integerOptimum());
    });
  }),

  area('random', 'milp', 'lazy')('lazy', 'so do those with some or all of their rows lazy', async ({ solve, seed }) => {
    const random = new Random(seed);
    await forEachInstance(25, async (index) => {
      const program = new RandomProgram(random, 'integer');
      const { model, constraints } = program;
      for (const row of constraints.splice(0, index % 3)) model.add(row);
      model.use({ ...always(...constraints), fractional: index % 2 === 0 });
      expectAnswer(await solve(model), program.integerOptimum());
    });
  }),

  area('random', 'milp')(
    'best-few',
    'the best few solutions of random programs are those of enumeration',
    async ({ solve, seed }) => {
      const random = new Random(seed);
      await forEachInstance(6, async () => {
        const program = new RandomProgram(random, 'integer');
        program.model.add(program.constraints);
        const { solutions } = await solve(program.model, { solutionCount: 4 });
        expectAllClose(
          'the objectives',
          solutions.map(({ objective }) => objective),
          program.bestAmong().slice(0, 4),
        );
      });
    },
  ),

  area('random', 'sdp')('sdp', 'random SDPs reach their planted optima', async ({ solve, seed }) => {
    const random = new Random(seed);
    await forEachInstance(8, async (index) => {
      const { model, optimum } = plantedSdp(random, 3 + (index % 3));
      expectOptimal(await solve(model), optimum, SDP_ACCURACY);
    });
  }),
];
