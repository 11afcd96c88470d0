import type { Backend } from '../../src/backend/index.js';

/** Settings of the built-in SDP solver. */
export interface BuiltinSdpOptions {
  /** Default `auto`: by the problem's size and the accuracy wanted. */
  readonly method?: 'auto' | 'interior-point' | 'splitting';
  /** Default `auto`: WebAssembly SIMD where the runtime has it, otherwise plain TypeScript. */
  readonly kernels?: 'auto' | 'simd' | 'plain';
}

/** The built-in SDP solver, which needs nothing installed. */
export function builtinSdp(options: BuiltinSdpOptions = {}): Backend {
  return {
    name: 'builtin-sdp',
    version: async () => '1',
    async solveSdp(formulation, request) {
      const { solveBySplitting } = await import('../../src/sdp/splitting/index.js');
      const { loadKernels } = await import('../../src/linalg/index.js');
      return solveBySplitting(formulation, request, await loadKernels(options.kernels));
    },
  };
}
