import { inspect } from 'node:util';
import { afterEach, describe, expect, it } from 'vitest';
import { mosek } from '../../adapters/mosek/index.js';
import { HardSplit } from '../../src/conformance/support/market-split.js';
import { knapsack, production } from '../../src/conformance/support/models.js';
import { BackendError, InputError, solve } from '../../src/index.js';
import { expectConformance } from './conforms.js';
import { type Served, serve, serveOptServer } from './opt-server.js';

const TOKEN = 'not-a-real-token';
let server: Served | undefined;
afterEach(async () => {
  await server?.close();
  server = undefined;
});

/** A server that accepts any job and answers "solution" with the given reply. */
async function answering(status: number, headers: Record<string, string>, body: string) {
  server = await serve(({ url }, response) => {
    if (url?.endsWith('/solution')) response.writeHead(status, headers).end(body);
    else response.writeHead(200, { 'X-Mosek-Job-Token': 'job' }).end();
  });
  return mosek({ url: server.url, accessToken: TOKEN, headers: { Authorization: 'Bearer proxy-password' } });
}

const integerSolution = (fields: object) =>
  JSON.stringify({ 'Task/solutions': { integer: { prosta: 'prim_feas', solsta: 'integer_optimal', ...fields } } });

describe('against a server that solves', () => {
  it('conforms', async () => {
    server = await serveOptServer();
    await expectConformance(mosek({ url: server.url }));
  });

  it('sends the token and extra headers with every request', async () => {
    server = await serveOptServer();
    const backend = mosek({ url: `${server.url}/`, accessToken: TOKEN, headers: { 'X-Team': 'north' } });
    expect(await solve(knapsack().model, { backend })).toMatchObject({ backend: 'mosek', objective: 21 });
    expect(server.requests.length).toBeGreaterThanOrEqual(3);
    for (const { headers } of server.requests)
      expect(headers).toMatchObject({ 'x-mosek-access-token': TOKEN, 'x-team': 'north' });
    expect(inspect(backend, { depth: 9, showHidden: true })).not.toContain(TOKEN);
  });

  it('stops the job on the server after an abort', async () => {
    server = await serveOptServer();
    const backend = mosek({ url: server.url });
    const { status } = await solve(new HardSplit().model, { backend, signal: AbortSignal.timeout(300) });
    expect(status).toBe('interrupted');
    expect(server.requests.filter(({ url }) => url === '/api/v1/break')).toHaveLength(1);
  });
});

describe('failures name their cause and no secret', () => {
  it.each([
    [
      'a missing licence',
      200,
      { 'X-Mosek-Res-Code': 'MSK_RES_ERR_MISSING_LICENSE_FILE' },
      'no file',
      /no usable MOSEK licence.*MISSING_LICENSE_FILE/,
    ],
    [
      'an expired licence under HTTP 500',
      500,
      { 'X-Mosek-Res-Code': 'MSK_RES_ERR_LICENSE_EXPIRED' },
      '',
      /no usable MOSEK licence.*HTTP 500/,
    ],
    [
      'a solver error',
      200,
      { 'X-Mosek-Res-Code': 'MSK_RES_ERR_JSON_DATA' },
      'bad\n\u001b[31mdata',
      /MSK_RES_ERR_JSON_DATA bad \[31mdata/,
    ],
    [
      'refused access',
      401,
      {},
      `${TOKEN} and proxy-password are unknown`,
      /check the access token.*HTTP 401 \*\*\* and \*\*\*/,
    ],
    ['a server error', 500, {}, 'x'.repeat(5000), /failed on "solution" \(HTTP 500 x{150,200}\)/],
    ['a redirect', 307, { Location: '/elsewhere' }, '', /redirect, which is not followed/],
    ['a text report', 200, {}, 'NAME : task', /malformed: it is not JSON/],
    ['no solution', 200, {}, '{}', /holds no integer solution/],
    [
      'a wrong type',
      200,
      {},
      integerSolution({ xx: [0, 'one'] }),
      /malformed: Task\/solutions.integer.xx.1: expected a number/,
    ],
    ['an unknown status', 200, {}, integerSolution({ solsta: TOKEN }), /integer.solsta: unknown status/],
    ['too few values', 200, {}, integerSolution({ xx: [0, 1] }), /xx has 2 entries, not 4/],
    ['a value that is no number', 200, {}, integerSolution({ xx: [0, 1, 1, 7] }).replace('7', 'nan'), /not finite/],
    ['an infeasible solution', 200, {}, integerSolution({ xx: [1, 1, 1, 1] }), /violates row/],
  ])('%s', async (_, status, headers, body, message) => {
    const error = await solve(knapsack().model, { backend: await answering(status, headers, body) }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(BackendError);
    expect(error.message).toMatch(message);
    expect(inspect(error)).not.toMatch(/not-a-real-token|proxy-password/);
    expect(server?.requests.some(({ url }) => url === '/elsewhere')).toBe(false);
  });

  it('a connection that breaks', async () => {
    server = await serve((request) => request.socket.destroy());
    await expect(mosek({ url: server.url }).version()).rejects.toThrow(/OptServer at http:\S+ cannot be reached: \w+/);
  });

  it('something that is no OptServer', async () => {
    server = await serve((_, response) => response.end('<html>Welcome</html>'));
    const backend = mosek({ url: server.url });
    await expect(backend.version()).rejects.toThrow('does not answer with a version');
    await expect(solve(production().model, { backend })).rejects.toThrow('sent no job token');
  });

  it('a silent server: requests time out, and limits and signals still act', async () => {
    server = await serve(() => {});
    const { model } = production();
    const { url } = server;
    const [, aborted, expired] = await Promise.all([
      expect(solve(model, { backend: mosek({ url, requestTimeout: 0.1 }) })).rejects.toThrow(
        'did not answer "submit" within 0.1 s',
      ),
      solve(model, { backend: mosek({ url }), signal: AbortSignal.timeout(50) }),
      solve(model, { backend: mosek({ url }), timeLimit: 0.05 }),
    ]);
    expect([aborted.status, expired.status]).toEqual(['interrupted', 'time-limit']);
  });
});

describe('while polling', () => {
  /** Fails the first polls with the given statuses; 0 breaks the connection. */
  async function faltering(...statuses: number[]) {
    server = await serve(({ url, socket }, response) => {
      const status = url?.endsWith('/solution') ? statuses.shift() : undefined;
      if (status === 0) socket.destroy();
      else response.writeHead(status ?? 200, { 'X-Mosek-Job-Token': 'job' }).end(integerSolution({ xx: [0, 1, 1, 1] }));
    });
    return mosek({ url: server.url });
  }
  const breaks = () => server?.requests.filter(({ url }) => url === '/api/v1/break').length;

  it('a passing failure does not cancel the job', async () => {
    const backend = await faltering(503, 204, 0, 502, 429);
    expect(await solve(knapsack().model, { backend })).toMatchObject({ status: 'optimal', objective: 21 });
    expect(breaks()).toBe(0);
  });

  it('a lasting one does, and a signal acts between the tries', async () => {
    const backend = await faltering(...new Array(100).fill(503));
    const { model } = knapsack();
    const stopped = solve(model, { backend, signal: AbortSignal.timeout(100) });
    await expect(solve(model, { backend })).rejects.toThrow('failed on "solution" (HTTP 503');
    expect([(await stopped).status, breaks()]).toEqual(['interrupted', 2]);
  });
});

it.each(['X-Mosek-Trm-Code', 'X-Mosek-Res-Code'])('"optimal" after a stall in %s is inaccurate', async (header) => {
  const interior = { prosta: 'prim_and_dual_feas', solsta: 'optimal', xx: [2, 6], y: [0, 1.5, 1] };
  const body = JSON.stringify({ 'Task/solutions': { interior } });
  const backend = await answering(200, { [header]: 'MSK_RES_TRM_STALL' }, body);
  expect(await solve(production().model, { backend })).toMatchObject({ status: 'inaccurate', objective: 36 });
});

it.each([
  ['MSK_RES_TRM_NUMERICAL_PROBLEM', '{}', 'inaccurate'],
  ['MSK_RES_TRM_STALL', '', 'inaccurate'],
  ['MSK_RES_TRM_MAX_TIME', 'out of time', 'time-limit'],
])('%s without a solution is a status', async (code, body, status) => {
  const backend = await answering(200, { 'X-Mosek-Res-Code': code }, body);
  expect(await solve(knapsack().model, { backend })).toMatchObject({ status, solution: null });
});

it('does not call a solution optimal when a gap was allowed and no bound came back', async () => {
  const backend = await answering(200, {}, integerSolution({ xx: [1, 1, 0, 0] }));
  expect(await solve(knapsack().model, { backend, gap: 0.2 })).toMatchObject({
    status: 'gap-limit',
    objective: 19,
    bound: null,
  });
});

it.each([
  [undefined, /option "url": expected the http or https address/],
  [{ url: 'localhost:30080' }, /option "url"/],
  [{ url: `http://user:${TOKEN}@localhost` }, /no password or query/],
  [{ url: `http://localhost/?access-token=${TOKEN}` }, /no password or query/],
  [{ url: 'http://localhost', accessToken: `${TOKEN}\n` }, /option "accessToken"/],
  [{ url: 'http://localhost', token: TOKEN }, /unknown option "token"/],
])('refuses the options %j at once', (options, message) => {
  const make = () => mosek(options as never);
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
  expect(make).not.toThrow(TOKEN);
});
