// The operations of linear time; ../workspace.ts describes them.
import { addProduct, get, laneSum, put } from './lanes';

export function innerProduct(length: i32, x: i32, y: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  const end = (length & ~3) * 8;
  for (let at = 0; at < end; at += 32) {
    even = addProduct<f64>(even, v128.load(x + at), v128.load(y + at));
    odd = addProduct<f64>(odd, v128.load(x + at, 16), v128.load(y + at, 16));
  }
  let total = laneSum<f64>(f64x2.add(even, odd));
  for (let i = length & ~3; i < length; i++) total += get<f64>(x, i) * get<f64>(y, i);
  return total;
}

export function combine(length: i32, target: i32, a: f64, x: i32, b: f64, y: i32, c: f64, z: i32): void {
  const end = (length & ~1) * 8;
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  const cc = f64x2.splat(c);
  for (let at = 0; at < end; at += 16) {
    const two = addProduct<f64>(f64x2.mul(aa, v128.load(x + at)), bb, v128.load(y + at));
    v128.store(target + at, addProduct<f64>(two, cc, v128.load(z + at)));
  }
  if (length & 1) store<f64>(target + end, a * load<f64>(x + end) + b * load<f64>(y + end) + c * load<f64>(z + end));
}

export function addRows(count: i32, start: i32, index: i32, value: i32, target: i32, multipliers: i32): void {
  for (let row = 0; row < count; row++) {
    const multiplier = get<f64>(multipliers, row);
    if (multiplier === 0) continue;
    for (let at = get<i32>(start, row), end = get<i32>(start, row + 1); at < end; at++) {
      const entry = target + get<i32>(index, at) * 8;
      store<f64>(entry, load<f64>(entry) + multiplier * get<f64>(value, at));
    }
  }
}

export function sweep(
  count: i32,
  start: i32,
  index: i32,
  value: i32,
  lower: i32,
  upper: i32,
  point: i32,
  multipliers: i32,
): f64 {
  let change: f64 = 0;
  for (let row = 0; row < count; row++) {
    const begin = get<i32>(start, row);
    const end = get<i32>(start, row + 1);
    const old = get<f64>(multipliers, row);
    let released = -old;
    for (let at = begin; at < end; at++) released += get<f64>(value, at) * get<f64>(point, get<i32>(index, at));
    // Unlike the scalar minimum and maximum, these compile without branches.
    const raised = f64x2.pmax(f64x2.splat(released), v128.load64_splat(lower + row * 8));
    const multiplier = f64x2.extract_lane(f64x2.pmin(raised, v128.load64_splat(upper + row * 8)), 0) - released;
    const step = multiplier - old;
    if (step === 0) continue;
    put<f64>(multipliers, row, multiplier);
    change += step * step;
    for (let at = begin; at < end; at++) {
      const entry = point + get<i32>(index, at) * 8;
      store<f64>(entry, load<f64>(entry) + step * get<f64>(value, at));
    }
  }
  return change;
}

export function addSingles(length: i32, target: i32, factor: f32, x: i32): void {
  const factors = f32x4.splat(factor);
  for (let at = 0; at < length * 4; at += 16) {
    v128.store(target + at, addProduct<f32>(v128.load(target + at), factors, v128.load(x + at)));
  }
}

/** The barred lanes have all bits set, which is negative as an integer. */
function heights(x: i32, factors: v128, y: i32, barred: i32): v128 {
  const value = addProduct<f32>(v128.load(x), factors, v128.load(y));
  const isBarred = f32x4.lt(f32x4.splat(0), f32x4.mul(value, v128.load(barred)));
  return v128.or(f32x4.abs(value), isBarred);
}

export function peak(length: i32, x: i32, factor: f32, y: i32, barred: i32, least: f32): i32 {
  const factors = f32x4.splat(factor);
  // Floats from 0 up are ordered as their bits are, and the integer maximum takes a single cycle.
  let top = i32x4.splat(0);
  for (let at = 0; at < length * 4; at += 16) top = i32x4.max_s(top, heights(x + at, factors, y + at, barred + at));
  top = i32x4.max_s(top, v128.shuffle<i32>(top, top, 2, 3, 0, 1));
  top = i32x4.max_s(top, v128.shuffle<i32>(top, top, 1, 0, 3, 2));
  if (!(f32x4.extract_lane(top, 0) > least)) return -1;
  for (let at = 0; at < length * 4; at += 16) {
    const hits = i32x4.bitmask(i32x4.eq(top, heights(x + at, factors, y + at, barred + at)));
    if (hits !== 0) return (at >> 2) + ctz(hits);
  }
  return -1;
}
