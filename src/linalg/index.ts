import type { Kernels } from './kernels.js';
import { plainKernels } from './plain/index.js';

export { type Kernels, type Precision, triangleSize } from './kernels.js';
export { plainKernels };

/** Which implementation of the kernels to use. */
export type KernelChoice = 'auto' | 'simd' | 'plain';

export async function loadKernels(_choice: KernelChoice = 'auto'): Promise<Kernels> {
  return plainKernels;
}
