// The operations on panels of 16 vectors; ../matrix-operations.ts describes them.
import { addProduct, get, laneSum, put } from './lanes';

const WIDTH: i32 = 16;
/** Bytes from one entry of a vector to the next. */
const STEP: i32 = 8 * WIDTH;

function storeTwoEntries(at: i32, pair: v128): void {
  v128.store64_lane(at, pair, 0);
  v128.store64_lane(at, pair, 1, STEP);
}

export function fillPanel(
  panel: i32,
  count: i32,
  start: i32,
  index: i32,
  value: i32,
  first: i32,
  order: i32,
  matrix: i32,
): void {
  const rowBytes = order * 8;
  const width = min(WIDTH, count - first);
  if (width < WIDTH) memory.fill(panel, 0, order * STEP);
  for (let offset = 0; offset < rowBytes; offset += 64) {
    let term = get<i32>(start, first);
    for (let j = 0; j < width; j++) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (const end = get<i32>(start, first + j + 1); term < end; term++) {
        const weight = v128.load64_splat(value + term * 8);
        const source = matrix + get<i32>(index, term) * rowBytes + offset;
        s0 = addProduct<f64>(s0, weight, v128.load(source));
        s1 = addProduct<f64>(s1, weight, v128.load(source, 16));
        s2 = addProduct<f64>(s2, weight, v128.load(source, 32));
        s3 = addProduct<f64>(s3, weight, v128.load(source, 48));
      }
      const target = panel + offset * WIDTH + j * 8;
      storeTwoEntries(target, s0);
      storeTwoEntries(target + 2 * STEP, s1);
      storeTwoEntries(target + 4 * STEP, s2);
      storeTwoEntries(target + 6 * STEP, s3);
    }
  }
}

export function storePanel(panel: i32, first: i32, order: i32, matrix: i32, adds: bool): void {
  const rowBytes = order * 8;
  const width = min(WIDTH, order - first);
  // Stretches of the panel that stay in the nearest cache.
  for (let from = 0; from < rowBytes; from += 1024) {
    const to = min(from + 1024, rowBytes);
    for (let j = 0; j < width; j++) {
      const row = matrix + (first + j) * rowBytes;
      let at = from;
      let source = panel + from * WIDTH + j * 8;
      for (; at + 8 < to; at += 16, source += 2 * STEP) {
        const pair = v128.load64_lane(source, v128.load64_zero(source), 1, STEP);
        v128.store(row + at, adds ? f64x2.add(pair, v128.load(row + at)) : pair);
      }
      if (at < to) store<f64>(row + at, load<f64>(source) + (adds ? load<f64>(row + at) : 0));
    }
  }
}

export function multiplyPanel(target: i32, start: i32, index: i32, value: i32, source: i32, from: i32, to: i32): void {
  for (let row = from, direction = from < to ? 1 : -1; row !== to; row += direction) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let s6 = s0;
    let s7 = s0;
    for (let term = get<i32>(start, row), end = get<i32>(start, row + 1); term < end; term++) {
      const weight = v128.load64_splat(value + term * 8);
      const at = source + get<i32>(index, term) * STEP;
      s0 = addProduct<f64>(s0, weight, v128.load(at));
      s1 = addProduct<f64>(s1, weight, v128.load(at, 16));
      s2 = addProduct<f64>(s2, weight, v128.load(at, 32));
      s3 = addProduct<f64>(s3, weight, v128.load(at, 48));
      s4 = addProduct<f64>(s4, weight, v128.load(at, 64));
      s5 = addProduct<f64>(s5, weight, v128.load(at, 80));
      s6 = addProduct<f64>(s6, weight, v128.load(at, 96));
      s7 = addProduct<f64>(s7, weight, v128.load(at, 112));
    }
    const at = target + row * STEP;
    v128.store(at, s0);
    v128.store(at, s1, 16);
    v128.store(at, s2, 32);
    v128.store(at, s3, 48);
    v128.store(at, s4, 64);
    v128.store(at, s5, 80);
    v128.store(at, s6, 96);
    v128.store(at, s7, 112);
  }
}

export function multiplyVector(target: i32, start: i32, index: i32, value: i32, source: i32, from: i32, to: i32): void {
  for (let row = from, direction = from < to ? 1 : -1; row !== to; row += direction) {
    let even = f64x2.splat(0);
    let odd = even;
    let term = get<i32>(start, row);
    const end = get<i32>(start, row + 1);
    for (; term + 4 <= end; term += 4) {
      even = addProduct<f64>(even, v128.load(value + term * 8), gatherTwo(source, index + term * 4));
      odd = addProduct<f64>(odd, v128.load(value + term * 8, 16), gatherTwo(source, index + term * 4 + 8));
    }
    let sum = laneSum<f64>(f64x2.add(even, odd));
    for (; term < end; term++) sum += get<f64>(value, term) * get<f64>(source, get<i32>(index, term));
    put<f64>(target, row, sum);
  }
}

function gatherTwo(source: i32, index: i32): v128 {
  return v128.load64_lane(source + load<i32>(index, 4) * 8, v128.load64_zero(source + load<i32>(index) * 8), 1);
}

export function pairPanels(target: i32, rows: i32, columns: i32, count: i32, u: i32, v: i32, adds: bool): void {
  if (!adds) memory.fill(target, 0, count * STEP);
  for (let place = 0; place < count; place++) {
    const row = get<i32>(rows, place) * STEP;
    const column = get<i32>(columns, place) * STEP;
    const sum = target + place * STEP;
    pairHalf(sum, u + row, v + column, u + column, v + row);
    pairHalf(sum + 64, u + row + 64, v + column + 64, u + column + 64, v + row + 64);
  }
}

/** `sum += a * b + c * d` on eight entries. */
function pairHalf(sum: i32, a: i32, b: i32, c: i32, d: i32): void {
  const s0 = addProduct<f64>(v128.load(sum), v128.load(a), v128.load(b));
  v128.store(sum, addProduct<f64>(s0, v128.load(c), v128.load(d)));
  const s1 = addProduct<f64>(v128.load(sum, 16), v128.load(a, 16), v128.load(b, 16));
  v128.store(sum, addProduct<f64>(s1, v128.load(c, 16), v128.load(d, 16)), 16);
  const s2 = addProduct<f64>(v128.load(sum, 32), v128.load(a, 32), v128.load(b, 32));
  v128.store(sum, addProduct<f64>(s2, v128.load(c, 32), v128.load(d, 32)), 32);
  const s3 = addProduct<f64>(v128.load(sum, 48), v128.load(a, 48), v128.load(b, 48));
  v128.store(sum, addProduct<f64>(s3, v128.load(c, 48), v128.load(d, 48)), 48);
}

export function scatterPanel(panel: i32, lengths: i32, owners: i32, labels: i32, order: i32, matrix: i32): void {
  for (let j = 0; j < WIDTH; j++) {
    const owner = get<i32>(owners, j);
    for (let k = 0, end = get<i32>(lengths, j); k < end; k++) {
      const label = get<i32>(labels, k);
      const at = matrix + (max(owner, label) * order + min(owner, label)) * 8;
      store<f64>(at, load<f64>(at) + load<f64>(panel + k * STEP + j * 8));
    }
  }
}
