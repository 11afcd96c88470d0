import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { toGraphology } from '../../src/graph/to-graphology.js';
import { color, connectedCut, maxCut } from '../../src/index.js';
import { redisQueue, serveQueue } from '../../src/queue/index.js';
import { bond, on } from '../long/searches.js';
import { randomGraph } from '../stable-set/graphs.js';
import { describeExternal, missingCommand } from './external.js';
import { freePort, start, startRedis, startWorker } from './redis.js';

const PASSWORD = 'open-sesame';
const BIN = 'dist/src/cli/bin.js';
const SERVED = 'workers of the queue';
/** Longer than the time between two reports, so that a search reports after every step, however fast the machine. */
const REPORT_DELAY_MS = 110;

describeExternal('a queue on Redis', missingCommand('redis-server'), () => {
  const plain = randomGraph(50, 0.5, 1);
  const graph = toGraphology(plain);
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-queue-'));
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let port: number;
  let optimum: number;
  let workers: ReturnType<typeof start>[] = [];

  beforeAll(async () => {
    port = await freePort();
    redis = await startRedis(port, PASSWORD);
    optimum = (await maxCut(graph)).objective as number;
  });
  afterEach(async () => {
    await Promise.all(workers.map(({ stop }) => stop()));
    workers = [];
  });
  afterAll(async () => {
    await redis.stop();
    rmSync(folder, { recursive: true });
  });

  async function worker(bin?: string) {
    workers.push(await startWorker(redis.url, bin));
    return workers[workers.length - 1];
  }

  function client() {
    const connection = new Redis(redis.url, { maxRetriesPerRequest: null }).on('error', () => {});
    onTestFinished(() => connection.disconnect());
    return connection;
  }

  /** Lets the test hear the workers' replies. */
  async function replies(listener: (text: string, channel: string) => unknown = () => {}) {
    const subscriber = client();
    const heard: string[] = [];
    await subscriber.psubscribe('cutwork:replies:*');
    subscriber.on('pmessage', (_, channel, text) => heard.push(text) && listener(text, channel));
    return async (kind: string) => {
      for (heard.length = 0; !heard.some((text) => text.includes(`"kind":"${kind}"`)); ) await pause(2);
    };
  }

  /** Runs a search whose own thread crawls until `events` are over, so that it cannot end before them. */
  async function solveDuring(
    events: () => Promise<unknown>,
    search = (options) => maxCut(graph, { relaxation: 'th', ...options }),
    value = optimum,
    sign = 1,
  ) {
    let isOver = false;
    let isValid = true;
    const onProgress = ({ objective, bound }) => {
      isValid &&= sign * bound >= sign * value && (objective === null || sign * objective <= sign * value);
      if (!isOver) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, REPORT_DELAY_MS);
    };
    const happening = events().then(() => {
      isOver = true;
    });
    const result = await search({ queue: redisQueue(redis.url), onProgress });
    await Promise.race([happening, pause(0)]);
    expect({ ...result, isOver, isValid }).toMatchObject({
      status: 'optimal',
      objective: value,
      isOver: true,
      isValid: true,
    });
    return result;
  }

  it('a solve ends without any worker, and leaves no key', async () => {
    const keys = client();
    await solveDuring(async () => {
      while ((await keys.llen('cutwork:jobs:wait')) === 0) await pause(10);
    });
    expect(await keys.keys('*')).toEqual([]);
  });

  it('two solves share a worker, and leave no key of theirs', async () => {
    await worker();
    const served = new Set();
    await replies((text, channel) => text.includes('"returned"') && served.add(channel));
    const bothServed = async () => {
      while (served.size < 2) await pause(10);
    };
    for (const { methods } of await Promise.all([solveDuring(bothServed), solveDuring(bothServed)]))
      expect(methods).toContain(SERVED);
    expect(await workers[0].stop('SIGTERM')).toBe(0);
    // The worker's own mark of its last look for lost jobs expires by itself.
    expect((await client().keys('*')).filter((key) => !key.endsWith('stalled-check'))).toEqual([]);
  });

  it('a worker that is killed in mid-job is replaced by another', async () => {
    const [first, heard] = [await worker(), await replies()];
    const { methods } = await solveDuring(async () => {
      await first.prints(/taking up/);
      await first.stop();
      await worker();
      await heard('returned');
    });
    expect(methods).toContain(SERVED);
  });

  it('a worker that is frozen past its lease may still answer', async () => {
    const [frozen, heard] = [await worker(), await replies()];
    await solveDuring(async () => {
      await frozen.prints(/taking up/);
      frozen.child.kill('SIGSTOP');
      await pause(11_000);
      frozen.child.kill('SIGCONT');
      await heard('returned');
    });
  });

  it('a reply that comes many times counts once', async () => {
    await worker();
    const [repeater, seen] = [client(), new Set<string>()];
    const heard = await replies((text, channel) => {
      for (let copy = 0; copy < 30 && !seen.has(text); copy++) repeater.publish(channel, text);
      seen.add(text);
    });
    const straight = await maxCut(graph, { relaxation: 'th' });
    const { nodes, methods } = await solveDuring(() => heard('returned').then(() => heard('returned')));
    expect(methods).toContain(SERVED);
    // Trees differ in size with the order of the search, and the solve may search a job again that is still out.
    expect(nodes).toBeLessThan(3 * straight.nodes);
  });

  it('Redis may restart empty', async () => {
    const [only, heard] = [await worker(), await replies()];
    await solveDuring(async () => {
      await only.prints(/taking up/);
      await only.stop();
      await redis.stop();
      redis = await startRedis(port, PASSWORD);
      // A new worker has no copy of the instance.
      await worker();
      await heard('returned');
    });
  });

  it('a worker outlives a restart of Redis', async () => {
    await worker();
    await redis.stop();
    redis = await startRedis(port, PASSWORD);
    const heard = await replies();
    await solveDuring(() => heard('returned'));
  });

  it('a solve that is killed resumes from its checkpoint, which holds no password', async () => {
    const [input, file, output] = ['graph.txt', 'search.json', 'result.json'].map((name) => join(folder, name));
    writeFileSync(input, Array.from(plain.tail, (u, edge) => `v${u} v${plain.head[edge]}\n`).join(''));
    const flags = [
      '--relaxation',
      'th',
      '--queue',
      redis.url,
      '--checkpoint',
      file,
      '--checkpoint-interval',
      '0.05',
      '--output',
      output,
    ];
    const serving = await worker();
    const first = start(process.execPath, [BIN, 'max-cut', input, ...flags]);
    await serving.prints(/taking up/);
    while (!existsSync(file) || JSON.parse(readFileSync(file, 'utf8')).nodes < 20) await pause(5);
    await first.stop();
    expect(existsSync(output)).toBe(false);
    const second = start(process.execPath, [BIN, 'max-cut', input, ...flags]);
    expect((await second.closed)[0]).toBe(0);
    expect(JSON.parse(readFileSync(output, 'utf8'))).toMatchObject({ status: 'optimal', objective: optimum });
    for (const text of [second.output(), serving.output(), readFileSync(file, 'utf8'), readFileSync(output, 'utf8')])
      expect(text).not.toContain(PASSWORD);
  });

  it('a worker of another version refuses the job', async () => {
    const copy = join(folder, 'other');
    cpSync('dist', join(copy, 'dist'), { recursive: true });
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
    writeFileSync(
      join(copy, 'package.json'),
      JSON.stringify({ ...JSON.parse(readFileSync('package.json', 'utf8')), version: '99.0.0' }),
    );
    const [other, heard] = [await worker(join(copy, BIN)), await replies()];
    const { methods } = await solveDuring(() => heard('refused').then(() => pause(200)));
    expect(methods.join()).toMatch(/refused \(the solve runs cutwork .*, and the worker 99/);
    expect(methods).not.toContain(SERVED);
    expect(other.output()).toMatch(/refused a job/);
  });

  it('a worker refuses malformed jobs, and goes on serving every kind of tree', async () => {
    const [stop, log] = [new AbortController(), [] as string[]];
    const serving = serveQueue(redis.url, { signal: stop.signal, onLog: (line) => log.push(line) });
    const jobs = new Queue('jobs', { prefix: 'cutwork', connection: client() });
    await jobs.add('job', { body: 7 }, { removeOnComplete: true });
    while (log.length < 2) await pause(10);
    stop.abort();
    await serving;
    expect(log.join()).toMatch(/refused a job: it is malformed/);
    await worker();
    const heard = await replies();
    for (const { search, sign } of [
      on(color, 72, 0.5, {}, -1),
      on(connectedCut, 66, 0.16, bond('bucket-search')),
      on(connectedCut, 44, 0.25, bond('forward-search')),
    ]) {
      const { methods } = await solveDuring(() => heard('returned'), search, (await search({})).objective, sign);
      expect(methods.filter((name) => /queue|refused/.test(name))).toEqual([SERVED]);
    }
  });

  it('a wrong password, a closed port and a bad URL are quick errors that keep the password to themselves', async () => {
    for (const [url, status, message] of [
      [`redis://:secret-word@127.0.0.1:${port}`, 1, /cannot use the queue at redis:\/\/127.0.0.1:\d+: WRONGPASS/],
      [`redis://:secret-word@127.0.0.1:${await freePort()}`, 1, /ECONNREFUSED/],
      ['redis:secret-word', 2, /a queue is a URL/],
    ] as const) {
      for (const command of [['worker'], ['color', 'fixtures/petersen.col']]) {
        const run = start(process.execPath, [BIN, ...command, '--queue', url]);
        expect([(await run.closed)[0], run.output()]).toEqual([status, expect.stringMatching(message)]);
        expect(run.output()).not.toContain('secret-word');
      }
    }
  });
});
