import * as z from 'zod';
import type { Backend, Formulation, MilpRequest, SdpRequest, SdpResult } from '../../src/backend/index.js';
import { checkOptions } from '../support/options.js';
import { OptServer } from './client.js';
import { readAnswer } from './solution.js';
import { writeTask } from './task.js';

/** Where and how to reach a MOSEK OptServer. */
export interface MosekOptions {
  /** The server's address, such as `https://optserver.example.org:30080`. There is no default: models are sent there. */
  readonly url: string;
  /** Sent as `X-Mosek-Access-Token`. It appears in no message. */
  readonly accessToken?: string;
  /** Further headers for every request, say for a proxy. Their values appear in no message either. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Seconds that one HTTP request may take. Default 60. A solve consists of short requests, so it may last longer. */
  readonly requestTimeout?: number;
}

const NO_URL = 'expected the http or https address of an OptServer';
const headerValue = z.string().regex(/^[\t -~]*$/, 'expected printable ASCII on one line');

const optionsSchema = z.strictObject({
  url: z
    .url({ protocol: /^https?$/, error: NO_URL, abort: true })
    .refine(
      (url) => !/^[^/]*\/\/[^/]*@|[?#]/.test(url),
      'expected no password or query in it; use accessToken or headers',
    ),
  accessToken: headerValue.optional(),
  headers: z.record(z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/), headerValue).default({}),
  requestTimeout: z.number().positive().max(2_000_000).default(60),
});

/** MOSEK behind its OptServer REST interface, for linear, integer and semidefinite models. */
export function mosek(options: MosekOptions): Backend {
  const server = new OptServer(checkOptions('mosek', optionsSchema, options ?? {}));
  const solve = async (formulation: Formulation, request: MilpRequest & SdpRequest): Promise<SdpResult> => {
    const answer = await server.solve(writeTask(formulation, request), request.run);
    return answer
      ? readAnswer(answer, formulation, request.run)
      : { status: request.run.stopReason() ?? 'interrupted' };
  };
  return { name: 'mosek', version: () => server.version(), solveMilp: solve, solveSdp: solve };
}
