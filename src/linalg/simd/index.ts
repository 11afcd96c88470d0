import { claimMemory, complete, type Sliced } from '../../support/sliced.js';
import { compileBase64 } from '../../support/web-assembly.js';
import { base64 } from '../assembly.generated.js';
import type { Kernels, Precision } from '../kernels.js';
import { plainKernels } from '../plain/index.js';
import type { Workspace } from '../workspace.js';
import { type Exports, FAILED, FINISHED, instantiate, UNFINISHED } from './exports.js';
import { SimdWorkspace } from './workspace.js';

/** Addresses are signed 32-bit numbers. */
const MAX_WORKSPACE_BYTES = 2e9;
/** A WebAssembly memory never shrinks, so only small ones are kept for the next solve. */
const MAX_KEPT_BYTES = 1e8;
/** Room for aligning each of a workspace's arrays. */
const PADDING_BYTES = 4096;
/** Up to it, an eigendecomposition takes some tens of milliseconds. */
const MAX_UNSLICED_ORDER = 400;
/** Whether each attempt at a projection is in single precision. */
const ATTEMPTS = { single: [true, false], double: [false] };

/** Rejects where the runtime lacks WebAssembly SIMD or forbids compiling it. */
export async function loadSimdKernels(): Promise<Kernels> {
  return new SimdKernels(await compileBase64(base64));
}

/**
 * Copies arguments in and results out, which is cheap beside cubic work and leaves callers with ordinary arrays.
 * When inverse iteration fails its own check, the plain kernels take over.
 */
class SimdKernels implements Kernels {
  /** Instances that no kernel is using. Only a solve that pauses beside another one needs a second. */
  private readonly idle: Instance[] = [];
  private spare: Exports | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  multiply(order: number, left: Float64Array, right: Float64Array, product: Float64Array): void {
    const instance = this.take(left, right.length + order);
    instance.view(2 * left.length).set(right, left.length);
    instance.wasm.multiply(order, instance.address, instance.address + left.byteLength);
    product.set(instance.view(product.length));
    this.idle.push(instance);
  }

  cholesky(order: number, matrix: Float64Array, factor: Float64Array): boolean {
    const instance = this.take(matrix, 2 * order + 8);
    const isDefinite = instance.wasm.cholesky(order, instance.address) !== 0;
    if (isDefinite) factor.set(instance.view(factor.length));
    this.idle.push(instance);
    return isDefinite;
  }

  smallestEigenvalue(order: number, matrix: Float64Array): number {
    return complete(this.smallestEigenvalueInSlices(order, matrix));
  }

  *smallestEigenvalueInSlices(order: number, matrix: Float64Array): Sliced<number> {
    if (order === 0) return Infinity;
    const instance = this.take(matrix, 1);
    yield* decompose(instance, order, false);
    this.idle.push(instance);
    return instance.view(matrix.length + 1)[matrix.length];
  }

  eigen(order: number, matrix: Float64Array, values: Float64Array, vectors: Float64Array): void {
    const instance = this.take(matrix, order);
    if (complete(decompose(instance, order, true))) {
      const result = instance.view(vectors.length + order);
      for (let i = 0; i < order; i++) values[i] = result[vectors.length + i];
      vectors.set(instance.view(vectors.length));
    } else plainKernels.eigen(order, matrix, values, vectors);
    this.idle.push(instance);
  }

  *projectPsd(order: number, packed: Float64Array, projection: Float64Array, precision: Precision): Sliced {
    // The argument and two square matrices are written at a stroke.
    if (order > MAX_UNSLICED_ORDER) yield* this.claim(packed.length + (precision === 'single' ? 1 : 2) * order ** 2);
    const instance = this.take(packed, 0);
    const { wasm, address } = instance;
    let progress = FAILED;
    for (const isSingle of ATTEMPTS[precision]) {
      progress = wasm.startProjection(order, address, isSingle);
      for (; progress === UNFINISHED; progress = wasm.advanceProjection()) if (order > MAX_UNSLICED_ORDER) yield;
      if (progress === FINISHED) break;
    }
    const isFound = progress === FINISHED;
    if (isFound) projection.set(instance.view(projection.length));
    this.idle.push(instance);
    if (!isFound) yield* plainKernels.projectPsd(order, packed, projection, precision);
  }

  async workspace(entries: number): Promise<Workspace> {
    const bytes = 8 * entries + PADDING_BYTES;
    if (bytes > MAX_WORKSPACE_BYTES) return plainKernels.workspace(entries);
    const { spare } = this;
    this.spare = undefined;
    const wasm = spare ?? instantiate(this.module);
    return new SimdWorkspace(wasm, bytes, wasm === spare, () => {
      if (bytes <= MAX_KEPT_BYTES) this.spare = wasm;
    });
  }

  /** Sees that the next instance to be taken has had so many entries from the system. */
  private *claim(entries: number): Sliced {
    const instance = this.idle.pop() ?? new Instance(instantiate(this.module));
    if (instance.wasm.memory.buffer.byteLength < 8 * entries) {
      instance.wasm.reserve(8 * entries);
      yield* claimMemory([instance.view(entries)]);
    }
    this.idle.push(instance);
  }

  /** An instance that holds a copy of the array. One whose work is abandoned never comes back, which frees its memory. */
  private take(array: Float64Array, spareEntries: number): Instance {
    const instance = this.idle.pop() ?? new Instance(instantiate(this.module));
    instance.wasm.reserve(8 * (array.length + spareEntries));
    instance.view(array.length).set(array);
    return instance;
  }
}

/** False when it fails. */
function* decompose({ wasm, address }: Instance, order: number, isAllWanted: boolean): Sliced<boolean> {
  wasm.startEigen(order, address, isAllWanted);
  let progress = UNFINISHED;
  for (; progress === UNFINISHED; progress = wasm.advanceEigen()) if (order > MAX_UNSLICED_ORDER) yield;
  return progress === FINISHED;
}

/** The kernels with a memory of their own, whose arguments start at `address`. */
class Instance {
  readonly address: number;
  /** By length. */
  private readonly views = new Map<number, Float64Array>();

  constructor(readonly wasm: Exports) {
    this.address = wasm.reserve(0);
  }

  view(length: number): Float64Array {
    let view = this.views.get(length);
    // When the memory grows, its old buffer is detached.
    if (view?.buffer !== this.wasm.memory.buffer) {
      view = new Float64Array(this.wasm.memory.buffer, this.address, length);
      this.views.set(length, view);
    }
    return view;
  }
}
