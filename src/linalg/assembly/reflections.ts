import { addProduct, bytesOf, PANEL, subtractProduct } from './lanes';

/** `overlaps = u' panel`, where the entries of u lie `step` bytes apart. */
export function overlap<T>(rows: i32, u: i32, step: i32, panel: i32, overlaps: i32): void {
  let s0 = v128.splat<T>(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let at = panel, entry = u; at < panel + rows * PANEL; at += PANEL, entry += step) {
    const ui = v128.load_splat<T>(entry);
    s0 = addProduct<T>(s0, ui, v128.load(at));
    s1 = addProduct<T>(s1, ui, v128.load(at, 16));
    s2 = addProduct<T>(s2, ui, v128.load(at, 32));
    s3 = addProduct<T>(s3, ui, v128.load(at, 48));
  }
  v128.store(overlaps, s0);
  v128.store(overlaps, s1, 16);
  v128.store(overlaps, s2, 32);
  v128.store(overlaps, s3, 48);
}

/** `panel -= u overlaps`, and in the same pass `overlaps = next' panel`. `next` may be a column of the panel. */
export function removeAndOverlap<T>(rows: i32, u: i32, next: i32, step: i32, panel: i32, overlaps: i32): void {
  const o0 = v128.load(overlaps);
  const o1 = v128.load(overlaps, 16);
  const o2 = v128.load(overlaps, 32);
  const o3 = v128.load(overlaps, 48);
  let s0 = v128.splat<T>(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let at = panel, entry = 0; at < panel + rows * PANEL; at += PANEL, entry += step) {
    const ui = v128.load_splat<T>(u + entry);
    const z0 = subtractProduct<T>(v128.load(at), ui, o0);
    const z1 = subtractProduct<T>(v128.load(at, 16), ui, o1);
    const z2 = subtractProduct<T>(v128.load(at, 32), ui, o2);
    const z3 = subtractProduct<T>(v128.load(at, 48), ui, o3);
    v128.store(at, z0);
    v128.store(at, z1, 16);
    v128.store(at, z2, 32);
    v128.store(at, z3, 48);
    const ni = v128.load_splat<T>(next + entry);
    s0 = addProduct<T>(s0, ni, z0);
    s1 = addProduct<T>(s1, ni, z1);
    s2 = addProduct<T>(s2, ni, z2);
    s3 = addProduct<T>(s3, ni, z3);
  }
  v128.store(overlaps, s0);
  v128.store(overlaps, s1, 16);
  v128.store(overlaps, s2, 32);
  v128.store(overlaps, s3, 48);
}

/** Carries a panel of eigenvectors of the tridiagonal matrix back to the original one. */
export function backTransform<T>(order: i32, reflectors: i32, stride: i32, panel: i32, overlaps: i32): void {
  memory.fill(overlaps, 0, PANEL);
  for (let size = 0; size < order; size++) {
    const u = reflectors + size * stride;
    removeAndOverlap<T>(size + 1, u, u + stride, bytesOf<T>(), panel, overlaps);
  }
}
