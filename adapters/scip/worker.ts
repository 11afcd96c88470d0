// The entry point of SCIP's thread.
import { parentPort } from 'node:worker_threads';
import koffi from 'koffi';
import { InputError } from '../../src/backend/index.js';
import { runJob } from './engine/run-job.js';
import { Link } from './link.js';
import type { Host, Job, Reply, Request } from './protocol.js';

// SCIP recurses along its tree and through sub-solvers, on a stack that koffi provides; this is the largest it allows.
koffi.config({ sync_stack_size: 16 * 1024 * 1024 });

parentPort?.on('message', (job: Job) => {
  const link = new Link<Request, Reply>(job.link);
  try {
    link.send({ type: 'done', result: runJob(job, remoteHost(link)) });
  } catch (error) {
    link.send({ type: 'failed', message: (error as Error).message, badInput: error instanceof InputError });
  }
});

function remoteHost(link: Link<Request, Reply>): Host {
  let abandoned = false;
  const remote =
    <Method extends keyof Host>(method: Method) =>
    (...args: unknown[]): ReturnType<Host[Method]> => {
      if (!abandoned) {
        link.send({ type: 'call', method, args });
        const reply = link.receive(Infinity);
        if (typeof reply === 'object') return reply.value as ReturnType<Host[Method]>;
        abandoned = true;
      }
      throw new Error('the solve was abandoned');
    };
  return {
    lazy: remote('lazy'),
    separate: remote('separate'),
    propagate: remote('propagate'),
    branch: remote('branch'),
    suggest: remote('suggest'),
    attach: remote('attach'),
    report: remote('report'),
    log: remote('log'),
  };
}
