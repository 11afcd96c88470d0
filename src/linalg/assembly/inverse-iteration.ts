// Eigenvectors of a tridiagonal matrix by inverse iteration, one in each lane of a panel.
import { addProduct, bytesOf, epsilon, get, PANEL, panelWidth, put, subtractProduct } from './lanes';
import { overlap, removeAndOverlap } from './reflections';

/** Bytes of `factors` for each row: a panel row for each of the three entries of U. */
export const FACTOR_ROW: i32 = 3 * PANEL;

/** Fills a panel with numbers in (-1, 1) that depend on the seed alone, so that results repeat. */
export function randomize<T>(order: i32, panel: i32, seed: i32): void {
  let state = i32x4.mul(i32x4.add(i32x4.splat(4 * seed), i32x4(1, 2, 3, 4)), i32x4.splat(0x2545f491));
  for (let at = panel; at < panel + order * PANEL; at += 16) {
    state = i32x4.add(i32x4.mul(v128.xor(state, i32x4.shr_u(state, 15)), i32x4.splat(0x2c1b3c6d)), i32x4.splat(1));
    const whole = bytesOf<T>() === 4 ? f32x4.convert_i32x4_s(state) : f64x2.convert_low_i32x4_s(state);
    v128.store(at, v128.mul<T>(whole, v128.splat<T>(<T>(1.0 / 2147483648.0))));
  }
}

function awayFromZero<T>(pivot: v128, floor: v128): v128 {
  return v128.or(v128.pmax<T>(v128.abs<T>(pivot), floor), v128.and(pivot, v128.splat<T>(-0.0)));
}

/** Multiplies each column by `tiny * (T - shift I)^-1`, by elimination with row swaps. `tiny` is the least pivot. */
export function solveShifted<T>(
  order: i32,
  diagonal: i32,
  coupling: i32,
  shifts: i32,
  tiny: T,
  panel: i32,
  factors: i32,
): void {
  const floor = v128.splat<T>(tiny);
  const zero = v128.splat<T>(0);
  for (let lane = 0; lane < PANEL; lane += 16) {
    v128.store(factors + lane, v128.sub<T>(v128.load_splat<T>(diagonal), v128.load(shifts + lane)));
    v128.store(factors + lane, v128.splat<T>(get<T>(coupling, 1)), PANEL);
  }
  for (let i = 0; i < order; i++) {
    const below = v128.splat<T>(get<T>(coupling, i + 1));
    const beyond = v128.splat<T>(get<T>(coupling, i + 2));
    const entry = v128.splat<T>(get<T>(diagonal, i + 1));
    for (let lane = 0; lane < PANEL; lane += 16) {
      const row = factors + i * FACTOR_ROW + lane;
      const side = panel + i * PANEL + lane;
      const first = v128.load(row);
      const second = v128.load(row, PANEL);
      const shifted = v128.sub<T>(entry, v128.load(shifts + lane));
      const swap = v128.lt<T>(v128.abs<T>(first), v128.abs<T>(below));
      const reciprocal = v128.div<T>(v128.splat<T>(1), awayFromZero<T>(v128.bitselect(below, first, swap), floor));
      const multiplier = v128.mul<T>(v128.bitselect(first, below, swap), reciprocal);
      const keptSecond = v128.bitselect(shifted, second, swap);
      const keptThird = v128.and(beyond, swap);
      v128.store(row, v128.mul<T>(reciprocal, floor));
      v128.store(row, v128.mul<T>(keptSecond, reciprocal), PANEL);
      v128.store(row, v128.mul<T>(keptThird, reciprocal), 2 * PANEL);
      v128.store(row, subtractProduct<T>(v128.bitselect(second, shifted, swap), multiplier, keptSecond), FACTOR_ROW);
      v128.store(row, subtractProduct<T>(v128.andnot(beyond, swap), multiplier, keptThird), FACTOR_ROW + PANEL);
      if (i + 1 === order) continue;
      const upper = v128.load(side);
      const lower = v128.load(side, PANEL);
      const keptSide = v128.bitselect(lower, upper, swap);
      v128.store(side, keptSide);
      v128.store(side, subtractProduct<T>(v128.bitselect(upper, lower, swap), multiplier, keptSide), PANEL);
    }
  }
  for (let lane = 0; lane < PANEL; lane += 16) {
    let near = zero;
    let far = zero;
    for (let i = order - 1; i >= 0; i--) {
      const row = factors + i * FACTOR_ROW + lane;
      const side = panel + i * PANEL + lane;
      const rest = subtractProduct<T>(v128.mul<T>(v128.load(side), v128.load(row)), v128.load(row, 2 * PANEL), far);
      far = near;
      near = subtractProduct<T>(rest, v128.load(row, PANEL), near);
      v128.store(side, near);
    }
  }
}

export function normalizeColumns<T>(order: i32, panel: i32): void {
  const end = panel + order * PANEL;
  for (let lane = panel; lane < panel + PANEL; lane += 16) {
    let squares = v128.splat<T>(0);
    for (let at = lane; at < end; at += PANEL) squares = addProduct<T>(squares, v128.load(at), v128.load(at));
    const factor = v128.div<T>(v128.splat<T>(1), v128.sqrt<T>(squares));
    for (let at = lane; at < end; at += PANEL) v128.store(at, v128.mul<T>(v128.load(at), factor));
  }
}

/**
 * Modified Gram-Schmidt on `width` unit columns of panel number `index`, against each other and the earlier columns
 * from `from` on. Returns the least squared length that a column was left with.
 */
export function orthogonalize<T>(order: i32, panels: i32, index: i32, from: i32, width: i32, overlaps: i32): T {
  const first = index * panelWidth<T>();
  const panel = panels + index * order * PANEL;
  let least: T = 1;
  overlap<T>(order, columnAt<T>(order, panels, from), PANEL, panel, overlaps);
  for (let column = from; column < first + width; column++) {
    if (column >= first) {
      const squares = get<T>(overlaps, column - first);
      least = min<T>(least, squares);
      if (column + 1 === first + width) break;
      for (let j = 0; j < panelWidth<T>(); j++)
        put<T>(overlaps, j, j > column - first ? get<T>(overlaps, j) / squares : 0);
    }
    const next = columnAt<T>(order, panels, column + 1);
    removeAndOverlap<T>(order, columnAt<T>(order, panels, column), next, PANEL, panel, overlaps);
  }
  normalizeColumns<T>(order, panel);
  return least;
}

/** The address of a column's first entry. */
export function columnAt<T>(order: i32, panels: i32, column: i32): i32 {
  return panels + (column / panelWidth<T>()) * order * PANEL + (column % panelWidth<T>()) * bytesOf<T>();
}

/** Whether `|T z - value z|` is within rounding errors for the first `width` columns. */
export function areEigenvectors<T>(
  order: i32,
  diagonal: i32,
  coupling: i32,
  values: i32,
  radius: T,
  panel: i32,
  width: i32,
  residuals: i32,
): bool {
  for (let lane = 0; lane < PANEL; lane += 16) {
    let squares = v128.splat<T>(0);
    let above = squares;
    let here = v128.load(panel + lane);
    for (let i = 0; i < order; i++) {
      const below = v128.load(panel + min(i + 1, order - 1) * PANEL + lane);
      let residual = v128.mul<T>(v128.sub<T>(v128.splat<T>(get<T>(diagonal, i)), v128.load(values + lane)), here);
      residual = addProduct<T>(residual, v128.splat<T>(get<T>(coupling, i)), above);
      residual = addProduct<T>(residual, v128.splat<T>(get<T>(coupling, i + 1)), below);
      squares = addProduct<T>(squares, residual, residual);
      above = here;
      here = below;
    }
    v128.store(residuals + lane, squares);
  }
  const limit = <T>(bytesOf<T>() === 4 ? 40 : 1000) * epsilon<T>() * radius;
  for (let j = 0; j < width; j++) if (!(get<T>(residuals, j) <= limit * limit)) return false;
  return true;
}
