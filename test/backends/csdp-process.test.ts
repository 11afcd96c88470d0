// How the CSDP adapter treats its process, with shell scripts standing in for the program.
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { csdp } from '../../adapters/csdp/index.js';
import { cycle, theta } from '../../src/conformance/support/models.js';
import { BackendError, solve } from '../../src/index.js';
import { runModule } from '../external/child.js';

const model = theta(5, cycle(5));

/** The name would break a shell command. The script notes its process id and folder beside itself. */
function standIn(script: string) {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const command = join(folder, 'my csdp; (1)');
  writeFileSync(command, `#!/bin/sh\necho "$$ $PWD" > "$0.note"\n${script}\n`, { mode: 0o755 });
  const note = () => {
    const [, pid, cwd] = /^(\d+) (.+)\n/.exec(readFileSync(`${command}.note`, 'utf8')) as string[];
    return { pid: Number(pid), cwd };
  };
  return { command, note };
}

describe.skipIf(process.platform === 'win32')('the CSDP process', () => {
  it('runs in a private folder, and is killed and cleared away on abort', async () => {
    const { command, note } = standIn('exec sleep 30');
    const controller = new AbortController();
    const solving = solve(model, { backend: csdp({ command }), signal: controller.signal });
    const { pid, cwd } = await vi.waitFor(note, 20_000);
    expect(statSync(cwd).mode & 0o777).toBe(0o700);
    controller.abort();
    expect(await solving).toMatchObject({ status: 'interrupted', objective: null, bound: null });
    expect(existsSync(cwd)).toBe(false);
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });

  it('is cleared away when Node exits in mid-solve', async () => {
    const { command, note } = standIn('kill -USR2 $PPID; exec sleep 30');
    const { code } = await runModule(`
      import { Model, solve } from 'cutwork';
      import { csdp } from 'cutwork/csdp';
      process.on('SIGUSR2', () => process.exit(7));
      const model = new Model();
      model.psdMatrix('X', 2);
      await solve(model, { backend: csdp({ command: ${JSON.stringify(command)} }) });`);
    expect({ code, left: existsSync(note().cwd) }).toEqual({ code: 7, left: false });
  });

  it.each([
    ['echo "Storage allocation failed!"; exit 205', 'exit code 205: Storage allocation failed!'],
    ['kill -SEGV $$', 'signal SIGSEGV'],
    ['exit 1', 'exit code 1'],
    ['echo "Success: SDP solved"', 'exit code 0'],
    ['echo "Success: SDP solved"; echo "1 2 nan 4 5 6" > solution', 'not 6 finite numbers'],
  ])('"%s" is a failure that names its cause', async (script, cause) => {
    const solving = solve(model, { backend: csdp({ command: standIn(script).command }) });
    await expect(solving).rejects.toThrow(BackendError);
    await expect(solving).rejects.toThrow(cause);
  });

  it('gets all 16 parameters in the order that CSDP 6.1 reads, and exit code 9 is a status', async () => {
    const { command } = standIn(
      '[ -e "$0.parameters" ] || cp param.csdp "$0.parameters"; echo "Failure: return code is 9"; exit 9',
    );
    const result = await solve(model, { backend: csdp({ command }), iterationLimit: 12 });
    expect(result).toMatchObject({ status: 'inaccurate', objective: null });
    const lines = readFileSync(`${command}.parameters`, 'utf8').trim().split('\n');
    expect(lines.map((line) => line.split('=')[0]).join(' ')).toBe(
      'axtol atytol objtol pinftol dinftol maxiter minstepfrac maxstepfrac minstepp minstepd usexzgap tweakgap affine printlevel perturbobj fastmode',
    );
    expect(lines[5]).toBe('maxiter=12');
  });

  it('says how to install a missing program, and notices another one', async () => {
    await expect(csdp({ command: join(tmpdir(), 'absent', 'csdp') }).version()).rejects.toThrow(
      /was not found.*coinor-csdp/,
    );
    await expect(csdp({ command: standIn('echo hello').command }).version()).rejects.toThrow(
      'does not introduce itself as CSDP',
    );
  });
});
