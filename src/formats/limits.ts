import { InputError } from '../support/errors.js';

/** The most that a reader accepts. */
export const LIMITS = {
  bytes: 256 * 2 ** 20,
  vertices: 5_000_000,
  edges: 20_000_000,
  'attribute values': 50_000_000,
  'nested subgraphs': 100,
  variables: 2_000_000,
  rows: 2_000_000,
  'non-zeros': 10_000_000,
  'matrix rows': 8_000,
} as const;

/** Call it before allocating anything of that size. */
export function checkLimit(quantity: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[quantity]) return;
  if (quantity === 'bytes') throw new InputError(`the file is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB`);
  throw new InputError(`${grouped(count)} ${quantity} are more than the limit of ${grouped(LIMITS[quantity])}`);
}

function grouped(count: number): string {
  return count.toLocaleString('en');
}
