// Householder reduction from the last row up. Each step is a single pass over the lower triangle, which applies one
// reflection and multiplies by the next. Blocks of one vector's width on the diagonal are stored whole.
import { addProduct, bytesOf, dot, epsilon, get, laneSum, lanes, put, subtractProduct } from './lanes';
import { allocateZeros } from './memory';

/** The partner of the reflection that is yet to be applied, and the work space for the next one's. */
let partner: i32 = 0;
let image: i32 = 0;

export function startReduction(stride: i32): void {
  partner = allocateZeros(stride);
  image = allocateZeros(stride);
}

/**
 * Reduces the rows below `end` down to `first` of a matrix of norm about 1, after those from `end` on.
 * `coupling[i]` joins rows i - 1 and i. Row i of `reflectors` becomes the u of length i with reflection
 * I - uu'; it must come filled with zeros and have a row more than the matrix.
 */
export function tridiagonalize<T>(
  first: i32,
  end: i32,
  matrix: i32,
  stride: i32,
  reflectors: i32,
  diagonal: i32,
  coupling: i32,
): void {
  for (let size = end - 1; size >= first; size--) {
    const next = reflectors + size * stride;
    const pending = next + stride;
    updateRow<T>(size, matrix + size * stride, pending, partner, next);
    put<T>(diagonal, size, get<T>(next, size));
    clearTail<T>(next, size);
    put<T>(coupling, size, makeReflector<T>(size, next));
    updateAndMultiply<T>(size, matrix, stride, pending, partner, next, image);
    clearTail<T>(image, size);
    const half = v128.splat<T>(dot<T>(image, next, size) / 2);
    for (let at = 0; at < size * bytesOf<T>(); at += 16) {
      v128.store(image + at, subtractProduct<T>(v128.load(image + at), half, v128.load(next + at)));
    }
    const spent = partner;
    partner = image;
    image = spent;
  }
}

/** Zeroes the rest of the vector that holds entry `size`. */
function clearTail<T>(array: i32, size: i32): void {
  const bytes = size * bytesOf<T>();
  const byteIndex = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const kept = i8x16.lt_s(byteIndex, i8x16.splat(<i8>(bytes & 15)));
  const at = array + (bytes & ~15);
  v128.store(at, v128.and(v128.load(at), kept));
}

/** `entries - a * w - b * v`. */
function reflected<T>(entries: v128, a: v128, w: v128, b: v128, v: v128): v128 {
  return subtractProduct<T>(subtractProduct<T>(entries, a, w), b, v);
}

/** Writes row i of `A - v w' - w v'`. */
function updateRow<T>(i: i32, row: i32, v: i32, w: i32, target: i32): void {
  const vi = v128.splat<T>(get<T>(v, i));
  const wi = v128.splat<T>(get<T>(w, i));
  for (let at = 0; at <= i * bytesOf<T>(); at += 16) {
    v128.store(target + at, reflected<T>(v128.load(row + at), vi, v128.load(w + at), wi, v128.load(v + at)));
  }
}

/** Turns a row into the reflector that clears all but its last entry, and returns what that entry becomes. */
function makeReflector<T>(size: i32, row: i32): T {
  const squares = dot<T>(row, row, size);
  if (squares < epsilon<T>() * epsilon<T>() * <T>1e-4) {
    memory.fill(row, 0, size * bytesOf<T>());
    return 0;
  }
  const last = get<T>(row, size - 1);
  const kept = -copysign<T>(sqrt<T>(squares), last);
  const factor = <T>1 / sqrt<T>(squares - last * kept);
  for (let at = 0; at < size * bytesOf<T>(); at += 16) {
    v128.store(row + at, v128.mul<T>(v128.load(row + at), v128.splat<T>(factor)));
  }
  put<T>(row, size - 1, (last - kept) * factor);
  return kept;
}

/** `A -= v w' + w v'`, then `image = A u`, on the leading rows, two at a time. */
function updateAndMultiply<T>(size: i32, matrix: i32, stride: i32, v: i32, w: i32, u: i32, image: i32): void {
  for (let i = 0; i < size; i += 2) {
    const upper = matrix + i * stride;
    const lower = upper + stride;
    const own = i * bytesOf<T>();
    const v0 = v128.load_splat<T>(v + own);
    const w0 = v128.load_splat<T>(w + own);
    const u0 = v128.load_splat<T>(u + own);
    const v1 = v128.load_splat<T>(v + own + bytesOf<T>());
    const w1 = v128.load_splat<T>(w + own + bytesOf<T>());
    const u1 = v128.load_splat<T>(u + own + bytesOf<T>());
    const block = (i & -lanes<T>()) * bytesOf<T>();
    let sum0 = v128.splat<T>(0);
    let sum1 = sum0;
    for (let at = 0; at <= block; at += 16) {
      const vj = v128.load(v + at);
      const wj = v128.load(w + at);
      const a = reflected<T>(v128.load(upper + at), v0, wj, w0, vj);
      const b = reflected<T>(v128.load(lower + at), v1, wj, w1, vj);
      v128.store(upper + at, a);
      v128.store(lower + at, b);
      const uj = v128.load(u + at);
      sum0 = addProduct<T>(sum0, a, uj);
      sum1 = addProduct<T>(sum1, b, uj);
      if (at === block) break;
      v128.store(image + at, addProduct<T>(addProduct<T>(v128.load(image + at), a, u0), b, u1));
    }
    put<T>(image, i, laneSum<T>(sum0));
    put<T>(image, i + 1, laneSum<T>(sum1));
  }
}
