import * as z from 'zod';
import type { Backend } from '../../src/backend/index.js';
import { checkOptions } from '../support/options.js';

/** Settings of the built-in SDP solver. */
export interface BuiltinSdpOptions {
  /** Default `auto`: by the problem's size and the accuracy wanted. */
  readonly method?: 'auto' | 'interior-point' | 'splitting';
  /** Default `auto`: WebAssembly SIMD where the runtime has it, otherwise plain TypeScript. */
  readonly kernels?: 'auto' | 'simd' | 'plain';
}

const optionsSchema = z.strictObject({
  method: z.enum(['auto', 'interior-point', 'splitting']).default('auto'),
  kernels: z.enum(['auto', 'simd', 'plain']).default('auto'),
});

/** The built-in SDP solver, which needs nothing installed. */
export function builtinSdp(options: BuiltinSdpOptions = {}): Backend {
  const { method, kernels } = checkOptions('builtinSdp', optionsSchema, options);
  let solver: typeof import('../../src/sdp/solve-sdp.js') | undefined;
  return {
    name: 'builtin-sdp',
    version: async () => 'built in',
    async solveSdp(formulation, request) {
      solver ??= await import('../../src/sdp/solve-sdp.js');
      return solver.solveSdp(formulation, request, method, kernels);
    },
  };
}
