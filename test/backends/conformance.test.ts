import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { highs } from '../../adapters/highs/index.js';
import glpk from '../../examples/glpk-adapter.js';
import { type Backend, BackendError, InputError } from '../../src/backend/index.js';
import { type CaseResult, conformanceCases, runConformance } from '../../src/conformance/index.js';
import { expectConformance } from './conforms.js';

describe('back ends that need only Node', () => {
  it('highs conforms', () => expectConformance(highs()));
  it('builtin-sdp conforms', () => expectConformance(builtinSdp()));
  it("the guide's GLPK adapter conforms", () => expectConformance(glpk()));
});

it('a back end that declares no duals skips their cases, with that reason, and passes the rest', async () => {
  const { version, solveMilp } = highs() as Required<Backend>;
  const blind: Backend = {
    name: 'blind',
    version,
    solveMilp: async (...task) => ({ ...(await solveMilp(...task)), duals: undefined }),
  };
  const only = ['lp', 'duals', 'random/lp', 'quadratic', 'conflict/lp'];
  expect((await runConformance(blind, { only })).failed).toBe(10);
  const { failed, cases } = await runConformance({ ...blind, hasDuals: false }, { only });
  const reasons = cases.flatMap(({ reason }) => reason ?? []);
  expect([failed, reasons]).toEqual([0, new Array(10).fill('the back end lacks duals')]);
});

describe('the runner', () => {
  it('has at least 80 cases, with distinct ids', () => {
    expect(new Set(conformanceCases.map(({ id }) => id)).size).toBe(conformanceCases.length);
    expect(conformanceCases.length).toBeGreaterThanOrEqual(80);
  });

  it('selects by area or id, and says why it skips', async () => {
    const seen: CaseResult[] = [];
    const report = await runConformance(highs(), {
      only: ['duals', 'sdp/theta'],
      onCase: (result) => seen.push(result),
    });
    expect(report).toMatchObject({ backend: 'highs', passed: 8, failed: 0, skipped: 1, cases: seen });
    expect(seen.at(-1)).toMatchObject({ id: 'sdp/theta', status: 'skipped', reason: 'the back end lacks sdp' });
  });

  it('fails a case that never answers, and goes on', async () => {
    const silent = { name: 'silent', version: async () => '1', solveMilp: () => new Promise<never>(() => {}) };
    const report = await runConformance(silent, { only: ['lp/maximum', 'lp/empty-model'], secondsPerCase: 0.2 });
    expect(report.cases).toMatchObject([{ reason: 'no answer within 0.2 s (method engine)' }, { status: 'passed' }]);
  });

  it('skips what is left after an abort', async () => {
    const controller = new AbortController();
    const report = await runConformance(highs(), { signal: controller.signal, onCase: () => controller.abort() });
    expect(report).toMatchObject({ passed: 1, failed: 0, skipped: conformanceCases.length - 1 });
  });

  it('refuses a back end that is missing or does nothing, and unknown names', async () => {
    const missing = { ...highs(), version: () => Promise.reject(new BackendError('not installed')) };
    await expect(runConformance(missing)).rejects.toThrow('not installed');
    await expect(runConformance({ name: 'idle', version: async () => '1' })).rejects.toThrow(InputError);
    await expect(runConformance(undefined as never)).rejects.toThrow(InputError);
    await expect(runConformance(highs(), { only: ['laz'] })).rejects.toThrow('no conformance case or area "laz"');
  });
});
