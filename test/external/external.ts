import { spawnSync } from 'node:child_process';
import { describe, it } from 'vitest';
import type { Backend } from '../../src/backend/index.js';

/** The Python that has the `mosek` and `pyscipopt` packages. */
export const python = process.env.CUTWORK_PYTHON ?? 'python3';

/** Why a back end cannot run, if it cannot. */
export function missingBackend(backend: Backend): Promise<string | undefined> {
  return backend.version().then(
    () => undefined,
    () => `${backend.name} is not installed`,
  );
}

export function missingCommand(command: string): string | undefined {
  return spawnSync(command, ['--help'], { stdio: 'ignore' }).error && `${command} is not installed`;
}

export function missingPythonPackage(name: string): string | undefined {
  const { status } = spawnSync(python, ['-c', `import ${name}`], { stdio: 'ignore' });
  return status === 0 ? undefined : `the Python package ${name} is not installed`;
}

/** A suite that needs other software. Without it the suite is skipped aloud, or fails under CUTWORK_REQUIRE_EXTERNAL=1. */
export function describeExternal(title: string, missing: string | undefined, suite: () => void): void {
  if (!missing) {
    describe(title, suite);
    return;
  }
  it(title, ({ skip }) => {
    if (process.env.CUTWORK_REQUIRE_EXTERNAL === '1') throw new Error(missing);
    console.warn(`Skipped "${title}": ${missing}; scripts/test-external.sh installs it.`);
    skip(missing);
  });
}
