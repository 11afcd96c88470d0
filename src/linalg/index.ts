import { BackendError } from '../support/errors.js';
import type { Kernels } from './kernels.js';
import { plainKernels } from './plain/index.js';

export { type Kernels, type Precision, triangleSize } from './kernels.js';
export { plainKernels };

/** Which implementation of the kernels to use. */
export type KernelChoice = 'auto' | 'simd' | 'plain';

let simdKernels: Promise<Kernels> | undefined;

/** `auto` is SIMD where the runtime has it. The WebAssembly is loaded once, on first use. */
export async function loadKernels(choice: KernelChoice = 'auto'): Promise<Kernels> {
  if (choice === 'plain') return plainKernels;
  simdKernels ??= import('./simd/index.js').then((module) => module.loadSimdKernels());
  try {
    return await simdKernels;
  } catch (cause) {
    // Anything but a runtime's refusal is a broken installation, which must not pass as mere slowness.
    if (typeof WebAssembly === 'object' && !(cause instanceof WebAssembly.CompileError)) throw cause;
    if (choice === 'auto') return plainKernels;
    throw new BackendError('this runtime cannot compile the WebAssembly SIMD kernels', { cause });
  }
}
