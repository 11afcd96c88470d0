import * as z from 'zod';
import type { Backend } from '../../src/backend/index.js';
import { checkOptions } from '../support/options.js';

/** Settings of the CSDP back end. */
export interface CsdpOptions {
  /** Name or path of the program. Default: `csdp`, from the PATH. */
  readonly command?: string;
}

const optionsSchema = z.strictObject({ command: z.string().min(1).default('csdp') });

/** Borchers' interior-point solver CSDP, run as a separate process for each semidefinite programme. */
export function csdp(options: CsdpOptions = {}): Backend {
  const { command } = checkOptions('csdp', optionsSchema, options);
  return {
    name: 'csdp',
    version: async () => (await import('./solve.js')).csdpVersion(command),
    solveSdp: async (formulation, request) => (await import('./solve.js')).solveWithCsdp(command, formulation, request),
  };
}
