import type { Positions } from './stress-layout.js';

const ROUNDS = 40;
const LEAST_DISTANCE = 0.6;
/** Bounds the work where very many vertices share a cell. */
const MOST_PER_CELL = 8;

/** Scales a layout to about one unit of area a vertex, then pushes apart the vertices that would hide one another. */
export function spacedOut(positions: Positions): Positions {
  const { length } = positions.x;
  const [x, y] = [positions.x, positions.y].map((values) => {
    const mean = values.reduce((total, value) => total + value, 0) / length;
    return values.map((value) => value - mean);
  });
  const spread = Math.sqrt(x.reduce((total, value, vertex) => total + value ** 2 + y[vertex] ** 2, 0) / length);
  const scale = spread > 0 ? (0.35 * Math.sqrt(length)) / spread : 1;
  const scaled = { x: x.map((value) => scale * value), y: y.map((value) => scale * value) };
  for (let round = 0; round < ROUNDS && pushApart(scaled); round++);
  return scaled;
}

/** One sweep over a grid whose cells are as wide as the least distance. Tells whether anything moved. */
function pushApart({ x, y }: Positions): boolean {
  const lastInCell = new Map<number, number>();
  const previous = new Int32Array(x.length);
  const columnStride = 1 << 14;
  let moved = false;
  for (let vertex = 0; vertex < x.length; vertex++) {
    const cell = Math.floor(x[vertex] / LEAST_DISTANCE) * columnStride + Math.floor(y[vertex] / LEAST_DISTANCE);
    for (let around = 0; around < 9; around++) {
      let other = lastInCell.get(cell + (Math.floor(around / 3) - 1) * columnStride + (around % 3) - 1) ?? -1;
      for (let seen = 0; other >= 0 && seen < MOST_PER_CELL; seen++, other = previous[other]) {
        const [dx, dy] = [x[vertex] - x[other] || 1e-6, y[vertex] - y[other]];
        const distance = Math.sqrt(dx * dx + dy * dy);
        if (distance >= LEAST_DISTANCE) continue;
        const push = (LEAST_DISTANCE - distance) / (2 * distance);
        x[vertex] += push * dx;
        y[vertex] += push * dy;
        x[other] -= push * dx;
        y[other] -= push * dy;
        moved = true;
      }
    }
    previous[vertex] = lastInCell.get(cell) ?? -1;
    lastInCell.set(cell, vertex);
  }
  return moved;
}
