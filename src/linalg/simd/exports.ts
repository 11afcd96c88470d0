/** The exports of assembly/index.ts. Arrays are passed by address. */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  // These overwrite their first array with the result, and return 0 on failure.
  multiply(order: number, left: number, right: number): void;
  cholesky(order: number, matrix: number): number;
  eigen(order: number, matrix: number): number;
  projectSingle(order: number, packed: number): number;
  projectDouble(order: number, packed: number): number;

  smallestEigenvalue(order: number, matrix: number): number;
  innerProduct(length: number, x: number, y: number): number;
  combine(length: number, target: number, a: number, x: number, b: number, y: number, c: number, z: number): void;
  addSingles(length: number, target: number, factor: number, x: number): void;
  peak(length: number, x: number, factor: number, y: number, barred: number, least: number): number;
  addRows(count: number, start: number, index: number, value: number, target: number, multipliers: number): void;
  sweep(
    count: number,
    start: number,
    index: number,
    value: number,
    lower: number,
    upper: number,
    point: number,
    multipliers: number,
  ): number;
}

/** An instance of the kernels, with a memory of its own. */
export async function instantiate(module: WebAssembly.Module): Promise<Exports> {
  return (await WebAssembly.instantiate(module)).exports as unknown as Exports;
}
