// A stand-in for MOSEK's OptServer on the loopback interface. It reads the JSON task and solves it with our own back ends.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { dot, type Expression, Model, type Result, solve, sum } from '../../src/index.js';

type Bounds = { bk: string[]; bl: number[]; bu: number[] };
type MatrixTerm = [matrix: number, weights: number[], stored: number[]];

interface Task {
  'Task/data': {
    var: Bounds & { type: string[] };
    con: Bounds;
    barvar?: { dim: number[] };
    objective: { sense: string; c: { subj: number[]; val: number[] }; cfix: number; barc?: MatrixTerm[] };
    A: { subi: number[]; subj: number[]; val: number[] };
    bara?: [number, ...MatrixTerm][];
    MatrixStore?: [number, number[], number[], number[]][];
  };
  'Task/parameters': { iparam: Record<string, number>; dparam: Record<string, number> };
}

export interface Served {
  url: string;
  requests: IncomingMessage[];
  close(): Promise<void>;
}

export async function serve(
  handle: (request: IncomingMessage, response: ServerResponse, body: string) => void,
): Promise<Served> {
  const requests: IncomingMessage[] = [];
  const server = createServer(async (request, response) => {
    requests.push(request);
    handle(request, response, await text(request));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = async () => {
    server.close().closeAllConnections();
    await once(server, 'close');
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, close };
}

export function serveOptServer(): Promise<Served> {
  const jobs = new Map<string, { task: Task; stop: AbortController; answer?: Awaited<ReturnType<typeof solveTask>> }>();
  return serve(({ method, url, headers }, response, body) => {
    const job = jobs.get(String(headers['x-mosek-job-token']));
    const route = `${method} ${url}`;
    if (route === 'GET /api/v1/version') response.write('11.0.1-light/11.0.1');
    else if (route === 'POST /api/v1/submit' && headers['content-type'] === 'application/x-mosek-jtask') {
      const token = `job-${jobs.size}`;
      jobs.set(token, { task: JSON.parse(body), stop: new AbortController() });
      response.setHeader('X-Mosek-Job-Token', token);
    } else if (job && route === 'GET /api/v1/solve-background') {
      solveTask(job.task, job.stop.signal)
        .catch((error) => ({ headers: { 'X-Mosek-Res-Code': 'MSK_RES_ERR_INTERNAL' }, file: String(error) }))
        .then((answer) => Object.assign(job, { answer }));
    } else if (job && route === 'GET /api/v1/break') job.stop.abort();
    else if (job && route === 'GET /api/v1/solution' && headers.accept === 'application/x-mosek-jtask') {
      if (job.answer) response.writeHead(200, job.answer.headers).write(JSON.stringify(job.answer.file));
      else response.statusCode = 204;
    } else response.statusCode = 404;
    response.end();
  });
}

function range({ bk, bl, bu }: Bounds, position: number) {
  const key = bk[position];
  return {
    lower: key === 'fr' || key === 'up' ? -Infinity : bl[position],
    upper: key === 'fr' || key === 'lo' ? Infinity : bu[position],
  };
}

function modelOf({ 'Task/data': data }: Task) {
  const model = new Model();
  const scalars = data.var.type.map((type, j) =>
    model[type === 'int' ? 'integer' : 'continuous'](undefined, range(data.var, j)),
  );
  const matrices = (data.barvar?.dim ?? []).map((order, j) => model.psdMatrix(`X${j}`, order));
  const product = ([matrix, weights, stored]: MatrixTerm) =>
    dot(
      weights,
      stored.map((position) => {
        const [, rows, columns, values] = (data.MatrixStore ?? [])[position];
        return sum(
          values.map((value, k) =>
            matrices[matrix].at(rows[k], columns[k]).times(rows[k] === columns[k] ? value : 2 * value),
          ),
        );
      }),
    );
  const terms = data.con.bk.map((): Expression[] => []);
  for (const [k, row] of data.A.subi.entries()) terms[row].push(scalars[data.A.subj[k]].times(data.A.val[k]));
  for (const [row, ...term] of data.bara ?? []) terms[row].push(product(term));
  const rows = terms.map((each, row) => model.add({ expression: sum(each), ...range(data.con, row) }));
  const { sense, c, cfix, barc = [] } = data.objective;
  model[sense === 'min' ? 'minimize' : 'maximize'](
    sum(
      dot(
        c.val,
        c.subj.map((j) => scalars[j]),
      ),
      barc.map(product),
      cfix,
    ),
  );
  return { model, scalars, matrices, rows };
}

const TERMINATIONS: Record<string, string> = {
  'time-limit': 'MSK_RES_TRM_MAX_TIME',
  'node-limit': 'MSK_RES_TRM_MIO_NUM_RELAXS',
  'iteration-limit': 'MSK_RES_TRM_MAX_ITERATIONS',
  interrupted: 'MSK_RES_TRM_USER_CALLBACK',
  inaccurate: 'MSK_RES_TRM_STALL',
};

function statusesOf({ status, solution }: Result, integer: boolean) {
  if (status === 'infeasible') return { prosta: 'prim_infeas', solsta: integer ? 'unknown' : 'prim_infeas_cer' };
  if (status === 'unbounded') {
    return integer
      ? { prosta: 'prim_infeas_or_unbounded', solsta: 'unknown' }
      : { prosta: 'dual_infeas', solsta: 'dual_infeas_cer' };
  }
  if (status === 'optimal' || status === 'gap-limit') {
    return integer
      ? { prosta: 'prim_feas', solsta: 'integer_optimal' }
      : { prosta: 'prim_and_dual_feas', solsta: 'optimal' };
  }
  return solution && integer ? { prosta: 'prim_feas', solsta: 'prim_feas' } : { prosta: 'unknown', solsta: 'unknown' };
}

async function solveTask(task: Task, signal: AbortSignal) {
  const { model, scalars, matrices, rows } = modelOf(task);
  const { iparam, dparam } = task['Task/parameters'];
  const result = await solve(model, {
    signal,
    timeLimit: dparam.OPTIMIZER_MAX_TIME,
    gap: dparam.MIO_TOL_REL_GAP ?? 1e-4,
    nodeLimit: iparam.MIO_MAX_NUM_RELAXS,
    iterationLimit: iparam.INTPNT_MAX_ITERATIONS,
    tolerance: dparam.INTPNT_CO_TOL_REL_GAP,
  });
  const integer = task['Task/data'].var.type.includes('int');
  const value = result.solution ? result.value : () => 0;
  const solution = {
    ...statusesOf(result, integer),
    xx: scalars.map(value),
    y: integer ? undefined : rows.map(result.status === 'optimal' ? result.dual : () => 0),
    barx: matrices.map((matrix) => {
      const indices = [...new Array(matrix.order).keys()];
      return indices.flatMap((j) => indices.slice(j).map((i) => value(matrix.at(i, j))));
    }),
  };
  return {
    headers: { 'X-Mosek-Res-Code': 'MSK_RES_OK', 'X-Mosek-Trm-Code': TERMINATIONS[result.status] ?? 'MSK_RES_OK' },
    file: {
      'Task/solutions': { [integer ? 'integer' : 'interior']: solution },
      'Task/information': {
        int32: { MIO_NUM_SOLVED_NODES: result.nodes, MIO_OBJ_BOUND_DEFINED: Number(result.bound !== null) },
        double: { MIO_OBJ_BOUND: result.bound ?? 0 },
      },
    },
  };
}
