import { compileBase64 } from '../../support/web-assembly.js';
import { base64 } from '../assembly.generated.js';
import type { Kernels, Precision } from '../kernels.js';
import { plainKernels } from '../plain/index.js';
import type { Workspace } from '../workspace.js';
import { type Exports, instantiate } from './exports.js';
import { SimdWorkspace } from './workspace.js';

/** Addresses are signed 32-bit numbers. */
const MAX_WORKSPACE_BYTES = 2e9;
/** A WebAssembly memory never shrinks, so only small ones are kept for the next solve. */
const MAX_KEPT_BYTES = 1e8;
/** Room for aligning each of a workspace's arrays. */
const PADDING_BYTES = 4096;

/** Rejects where the runtime lacks WebAssembly SIMD or forbids compiling it. */
export async function loadSimdKernels(): Promise<Kernels> {
  const module = await compileBase64(base64);
  return new SimdKernels(module, await instantiate(module));
}

/**
 * Copies arguments in and results out, which is cheap beside cubic work and leaves callers with ordinary arrays.
 * When inverse iteration fails its own check, the plain kernels take over.
 */
class SimdKernels implements Kernels {
  private readonly address: number;
  /** Views from `address` on, by length. */
  private readonly views = new Map<number, Float64Array>();

  private spare: Exports | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly wasm: Exports,
  ) {
    this.address = wasm.reserve(0);
  }

  multiply(order: number, left: Float64Array, right: Float64Array, product: Float64Array): void {
    this.send(left, right.length + order);
    this.view(2 * left.length).set(right, left.length);
    this.wasm.multiply(order, this.address, this.address + left.byteLength);
    product.set(this.view(product.length));
  }

  cholesky(order: number, matrix: Float64Array, factor: Float64Array): boolean {
    this.send(matrix, 2 * order + 8);
    if (!this.wasm.cholesky(order, this.address)) return false;
    factor.set(this.view(factor.length));
    return true;
  }

  smallestEigenvalue(order: number, matrix: Float64Array): number {
    if (order === 0) return Infinity;
    this.send(matrix, 0);
    return this.wasm.smallestEigenvalue(order, this.address);
  }

  eigen(order: number, matrix: Float64Array, values: Float64Array, vectors: Float64Array): void {
    this.send(matrix, order);
    if (this.wasm.eigen(order, this.address)) {
      const result = this.view(vectors.length + order);
      for (let i = 0; i < order; i++) values[i] = result[vectors.length + i];
      vectors.set(this.view(vectors.length));
    } else plainKernels.eigen(order, matrix, values, vectors);
  }

  projectPsd(order: number, packed: Float64Array, projection: Float64Array, precision: Precision): void {
    const { wasm, address } = this;
    this.send(packed, 0);
    if ((precision === 'single' && wasm.projectSingle(order, address)) || wasm.projectDouble(order, address)) {
      projection.set(this.view(projection.length));
    } else plainKernels.projectPsd(order, packed, projection, precision);
  }

  async workspace(entries: number): Promise<Workspace> {
    const bytes = 8 * entries + PADDING_BYTES;
    if (bytes > MAX_WORKSPACE_BYTES) return plainKernels.workspace(entries);
    const { spare } = this;
    this.spare = undefined;
    const wasm = spare ?? (await instantiate(this.module));
    return new SimdWorkspace(wasm, bytes, () => {
      if (bytes <= MAX_KEPT_BYTES) this.spare = wasm;
    });
  }

  private send(array: Float64Array, spareEntries: number): void {
    this.wasm.reserve(8 * (array.length + spareEntries));
    this.view(array.length).set(array);
  }

  private view(length: number): Float64Array {
    let view = this.views.get(length);
    // When the memory grows, its old buffer is detached.
    if (view?.buffer !== this.wasm.memory.buffer) {
      view = new Float64Array(this.wasm.memory.buffer, this.address, length);
      this.views.set(length, view);
    }
    return view;
  }
}
