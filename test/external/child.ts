import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

/** Runs an ES module on the built package in a Node of its own, for what could crash, hang or leak. */
export async function runModule(source: string, env: Record<string, string> = {}) {
  const child = spawn(process.execPath, ['--expose-gc', '--input-type=module', '--eval', source], {
    env: { ...process.env, ...env },
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout: stdout.trim(), stderr };
}
