import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** A process, and a way to wait until it has printed something. */
export function start(command: string, args: string[]) {
  const child = spawn(command, args);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      output += data;
      child.emit('output');
    });
  }
  const closed = once(child, 'close');
  const prints = async (pattern: RegExp) => {
    while (!pattern.test(output)) {
      const ended = await Promise.race([once(child, 'output').then(() => false), closed.then(() => true)]);
      if (ended && !pattern.test(output)) throw new Error(`${command} ended without printing ${pattern}:\n${output}`);
    }
  };
  const stop = async (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    return (await closed)[0];
  };
  return { child: child as ChildProcess, prints, stop, closed, output: () => output };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** An empty Redis on loopback, which keeps nothing on disk. */
export async function startRedis(port: number, password: string) {
  const settings = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--requirepass', password];
  const server = start('redis-server', settings);
  await server.prints(/Ready to accept/);
  return { ...server, url: `redis://:${password}@127.0.0.1:${port}` };
}

export async function startWorker(url: string, bin = 'dist/src/cli/bin.js') {
  const worker = start(process.execPath, [bin, 'worker', '--queue', url]);
  await worker.prints(/serving/);
  return worker;
}
