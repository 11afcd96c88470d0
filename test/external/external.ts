import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, it } from 'vitest';
import type { Backend } from '../../src/backend/index.js';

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
  const { status } = spawnSync('python3', ['-c', `import ${name}`], { stdio: 'ignore' });
  return status === 0 ? undefined : `the Python package ${name} is not installed`;
}

/** Runs a script of this folder that reads JSON and answers in JSON. */
export function askPython<Answer>(script: string, question: unknown): Answer {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(
    execFileSync('python3', [path], { input: JSON.stringify(question), encoding: 'utf8', maxBuffer: 2 ** 28 }),
  );
}

/** The same without blocking, for a script that talks to a server of this process. */
export async function askPythonLater(script: string, question: unknown): Promise<unknown> {
  const running = promisify(execFile)('python3', [fileURLToPath(new URL(script, import.meta.url))]);
  running.child.stdin?.end(JSON.stringify(question));
  return JSON.parse((await running).stdout);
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
