import type { Singles, SparseRows, Workspace } from '../workspace.js';
import type { Exports } from './exports.js';
import { SimdMatrixOperations } from './matrix-operations.js';

/** It has an instance to itself and takes all its memory at once, because growth would empty its arrays. */
export class SimdWorkspace extends SimdMatrixOperations implements Workspace {
  private top: number;

  constructor(
    wasm: Exports,
    bytes: number,
    /** A new memory is zero already, and filling it would claim gigabytes at a stroke. */
    private readonly isReused: boolean,
    readonly release: () => void,
  ) {
    super(wasm);
    this.top = wasm.reserve(bytes);
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, this.take(8 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.wasm.memory.buffer, this.take(4 * length), length);
  }

  singles(length: number): Singles {
    const address = this.take(4 * length);
    return { entries: new Float32Array(this.wasm.memory.buffer, address, length), address };
  }

  dot(x: Float64Array, y: Float64Array): number {
    return this.wasm.innerProduct(x.length, x.byteOffset, y.byteOffset);
  }

  combine(
    target: Float64Array,
    a: number,
    x: Float64Array,
    b: number,
    y: Float64Array,
    c: number,
    z: Float64Array,
  ): void {
    this.wasm.combine(target.length, target.byteOffset, a, x.byteOffset, b, y.byteOffset, c, z.byteOffset);
  }

  addRows({ count, start, index, value }: SparseRows, target: Float64Array, multipliers: Float64Array): void {
    this.wasm.addRows(
      count,
      start.byteOffset,
      index.byteOffset,
      value.byteOffset,
      target.byteOffset,
      multipliers.byteOffset,
    );
  }

  sweep(
    { count, start, index, value, lower, upper }: SparseRows,
    point: Float64Array,
    multipliers: Float64Array,
  ): number {
    return this.wasm.sweep(
      count,
      start.byteOffset,
      index.byteOffset,
      value.byteOffset,
      lower.byteOffset,
      upper.byteOffset,
      point.byteOffset,
      multipliers.byteOffset,
    );
  }

  addSingles(target: Singles, factor: number, x: Singles): void {
    this.wasm.addSingles(target.entries.length, target.address, factor, x.address);
  }

  peak(x: Singles, factor: number, y: Singles, barred: Singles, least: number): number {
    return this.wasm.peak(x.entries.length, x.address, factor, y.address, barred.address, least);
  }

  private take(bytes: number): number {
    const address = this.top;
    this.top += 16 * Math.ceil(bytes / 16);
    if (this.isReused) new Uint8Array(this.wasm.memory.buffer, address, bytes).fill(0);
    return address;
  }
}
