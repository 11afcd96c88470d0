import { readFileSync } from 'node:fs';
import { instancePath } from './instances.js';

/** The distance matrix of a TSPLIB instance of type EUC_2D. */
export function tsplibDistances(name: string): number[][] {
  const text = readFileSync(instancePath(`tsplib/${name}.tsp`), 'utf8');
  const points = text
    .slice(text.indexOf('NODE_COORD_SECTION'))
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((fields) => fields.length === 3);
  return points.map(([, x, y]) => points.map(([, u, v]) => Math.round(Math.hypot(x - u, y - v))));
}
