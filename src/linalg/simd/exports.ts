export const FAILED = 0;
export const FINISHED = 1;
export const UNFINISHED = 2;

/** The exports of assembly/index.ts. Arrays are passed by address. */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  // These overwrite their first array with the result, and return 0 on failure.
  multiply(order: number, left: number, right: number): void;
  cholesky(order: number, matrix: number): number;
  // These do so in steps, after each of which they are `FINISHED`, `UNFINISHED` or `FAILED`.
  startEigen(order: number, matrix: number, isAllWanted: boolean): void;
  advanceEigen(): number;
  startProjection(order: number, packed: number, inSinglePrecision: boolean): number;
  advanceProjection(): number;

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

  fillPanel(
    panel: number,
    count: number,
    start: number,
    index: number,
    value: number,
    first: number,
    order: number,
    matrix: number,
  ): void;
  storePanel(panel: number, first: number, order: number, matrix: number, adds: boolean): void;
  multiplyPanel(
    target: number,
    start: number,
    index: number,
    value: number,
    source: number,
    from: number,
    to: number,
  ): void;
  multiplyVector(
    target: number,
    start: number,
    index: number,
    value: number,
    source: number,
    from: number,
    to: number,
  ): void;
  pairPanels(target: number, rows: number, columns: number, count: number, u: number, v: number, adds: boolean): void;
  scatterPanel(panel: number, lengths: number, owners: number, labels: number, order: number, matrix: number): void;
  addSymmetrized(order: number, target: number, factor: number, matrix: number): void;
  multiplySymmetric(order: number, matrix: number, vector: number, image: number): void;
  factorColumns(order: number, matrix: number, skipped: number, first: number, panel: number): number;
  solveLower(order: number, lower: number, vector: number): void;
  solveUpper(order: number, lower: number, vector: number): void;
}

/** An instance of the kernels, with a memory of its own. */
export function instantiate(module: WebAssembly.Module): Exports {
  return new WebAssembly.Instance(module).exports as unknown as Exports;
}
