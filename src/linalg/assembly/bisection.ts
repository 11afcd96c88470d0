// Eigenvalues of a tridiagonal matrix by bisection: the number of negative pivots of T - sI is the number of
// eigenvalues below s. A zero pivot needs no care: it makes the next one infinite and the one after finite again.
import { bytesOf, epsilon, get, lanes, panelWidth, put } from './lanes';

/** Gershgorin's bound on the norm. */
export function spectralRadius<T>(order: i32, diagonal: i32, coupling: i32): T {
  let radius: T = 0;
  for (let i = 0; i < order; i++) {
    radius = max<T>(
      radius,
      abs<T>(get<T>(diagonal, i)) + abs<T>(get<T>(coupling, i)) + abs<T>(get<T>(coupling, i + 1)),
    );
  }
  return radius;
}

/** Never 0, which would give 0 / 0. */
export function squareCouplings<T>(order: i32, coupling: i32, squares: i32): void {
  const floor = epsilon<T>() * epsilon<T>() * <T>1e-4;
  for (let i = 0; i < order; i++) put<T>(squares, i, max<T>(get<T>(coupling, i) * get<T>(coupling, i), floor));
}

export function countNegative<T>(order: i32, diagonal: i32, squares: i32): i32 {
  let count = 0;
  let pivot: T = 1;
  for (let i = 0; i < order; i++) {
    pivot = get<T>(diagonal, i) - get<T>(squares, i) / pivot;
    count += i32(copysign<T>(1, pivot) < 0);
  }
  return count;
}

function nextPivot<T>(pivot: v128, entry: v128, square: v128, shift: v128): v128 {
  return v128.sub<T>(v128.sub<T>(entry, shift), v128.div<T>(square, pivot));
}

/** Subtracts 1 in the lanes with a negative pivot; the count is in the upper 32 bits of a lane. */
function countDown(count: v128, pivot: v128): v128 {
  return i32x4.add(count, i32x4.shr_s(pivot, 31));
}

/** The ranks of one vector's eigenvalues, from `first` on, as `countDown` holds them. */
function ranks<T>(first: i32): v128 {
  return i32x4.add(i32x4.splat(first), bytesOf<T>() === 4 ? i32x4(0, 1, 2, 3) : i32x4(0, 0, 1, 1));
}

/** Moves down where more eigenvalues lie below the shift than below the wanted one, else up. */
function halve<T>(shift: v128, count: v128, step: v128): v128 {
  return v128.add<T>(shift, v128.xor(step, v128.and(count, v128.splat<T>(-0.0))));
}

/** Writes a panel's width of eigenvalues, those of rank `first` and up, which must lie in `middle ± radius`. */
export function bisect<T>(
  order: i32,
  diagonal: i32,
  squares: i32,
  first: i32,
  middle: T,
  radius: T,
  values: i32,
): void {
  let s0 = v128.splat<T>(middle);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let step = radius / 2; step > (radius * epsilon<T>()) / 4; step /= 2) {
    let p0 = v128.splat<T>(1);
    let p1 = p0;
    let p2 = p0;
    let p3 = p0;
    let c0 = ranks<T>(first);
    let c1 = ranks<T>(first + lanes<T>());
    let c2 = ranks<T>(first + 2 * lanes<T>());
    let c3 = ranks<T>(first + panelWidth<T>() - lanes<T>());
    for (let at = 0; at < order * bytesOf<T>(); at += bytesOf<T>()) {
      const entry = v128.load_splat<T>(diagonal + at);
      const square = v128.load_splat<T>(squares + at);
      p0 = nextPivot<T>(p0, entry, square, s0);
      c0 = countDown(c0, p0);
      p1 = nextPivot<T>(p1, entry, square, s1);
      c1 = countDown(c1, p1);
      p2 = nextPivot<T>(p2, entry, square, s2);
      c2 = countDown(c2, p2);
      p3 = nextPivot<T>(p3, entry, square, s3);
      c3 = countDown(c3, p3);
    }
    s0 = halve<T>(s0, c0, v128.splat<T>(step));
    s1 = halve<T>(s1, c1, v128.splat<T>(step));
    s2 = halve<T>(s2, c2, v128.splat<T>(step));
    s3 = halve<T>(s3, c3, v128.splat<T>(step));
  }
  v128.store(values, s0);
  v128.store(values, s1, 16);
  v128.store(values, s2, 32);
  v128.store(values, s3, 48);
}
