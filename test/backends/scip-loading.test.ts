import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { scip } from '../../adapters/scip/index.js';
import { BackendError, InputError } from '../../src/index.js';
import { missingCommand } from '../external/external.js';

const hasKoffi = await import('koffi').then(
  () => true,
  () => false,
);

afterEach(() => void vi.unstubAllEnvs());

it('refuses an unknown option at once', () => {
  expect(() => scip({ path: 'libscip.so' } as never)).toThrow(new InputError('scip(): unknown option "path"'));
});

it.skipIf(!hasKoffi)('tries only the library that was named, and says how to install one', async () => {
  vi.stubEnv('CUTWORK_SCIP_LIBRARY', '/absent/by-variable.so');
  await expect(scip().version()).rejects.toThrow(/cannot use \/absent\/by-variable.so.*pip install pyscipopt/);
  await expect(scip({ library: '/absent/by-option.so' }).version()).rejects.toThrow('by-option.so');
  await expect(scip({ library: 'package.json' }).version()).rejects.toThrow(BackendError);
});

it.skipIf(!hasKoffi || process.platform !== 'linux')('looks in every place that the docs name', async () => {
  const root = mkdtempSync(join(tmpdir(), 'cutwork-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const places = ['loader', 'suite/lib', 'conda/lib', 'brew/lib', 'cache', 'site/pyscipopt.libs'];
  for (const place of places) {
    mkdirSync(join(root, place), { recursive: true });
    writeFileSync(join(root, place, 'libscip.so.9.2'), 'no library');
  }
  const program = (name: string, output: string) =>
    writeFileSync(join(root, name), `#!/bin/sh\necho "${output}"\n`, { mode: 0o755 });
  program('ldconfig', `libscip.so.9.2 (libc6) => ${root}/cache/libscip.so.9.2`);
  program('python3', `${root}/site/pyscipopt/__init__.py`);
  const variables = { LD_LIBRARY_PATH: 'loader', SCIPOPTDIR: 'suite', CONDA_PREFIX: 'conda', HOMEBREW_PREFIX: 'brew' };
  for (const [name, folder] of Object.entries({ ...variables, PATH: '.' })) vi.stubEnv(name, join(root, folder));
  vi.stubEnv('CUTWORK_SCIP_LIBRARY', '');
  // A SCIP that is installed for the whole system ends the search early.
  const refusal = await scip()
    .version()
    .then(() => undefined, String);
  if (refusal) expect(places.filter((place) => !refusal.includes(join(root, place, 'libscip')))).toEqual([]);
});

it.skipIf(!hasKoffi || missingCommand('cc')).each([8, 11])(
  'refuses SCIP %i by its version (needs a C compiler)',
  async (major) => {
    const folder = mkdtempSync(join(tmpdir(), 'cutwork-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const library = join(folder, 'libscip.so');
    const input = Object.entries({ major, minor: 0, tech: 4 })
      .map(([part, number]) => `int SCIP${part}Version() { return ${number}; }`)
      .join('\n');
    execFileSync('cc', ['-shared', '-x', 'c', '-o', library, '-'], { input });
    await expect(scip({ library }).version()).rejects.toThrow(
      `it is SCIP ${major}.0.4, and only SCIP 9 and 10 are supported`,
    );
  },
);
