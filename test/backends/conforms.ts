import { expect } from 'vitest';
import { type Backend, capabilitiesOf } from '../../src/backend/index.js';
import { conformanceCases, runConformance } from '../../src/conformance/index.js';

/** No case fails, and every case that the back end's capabilities allow has passed. */
export async function expectConformance(backend: Backend): Promise<void> {
  const report = await runConformance(backend, { seed: Number(process.env.CUTWORK_TEST_SEED ?? 0) });
  expect(report.cases.filter(({ status }) => status === 'failed').map(({ id, reason }) => `${id}: ${reason}`)).toEqual(
    [],
  );
  const capabilities = capabilitiesOf(backend);
  const applicable = conformanceCases.filter(
    ({ requires, needsDuals }) =>
      requires.every((each) => capabilities[each] !== 'absent') && !(needsDuals && backend.hasDuals === false),
  );
  expect(report.passed).toBe(applicable.length);
}
