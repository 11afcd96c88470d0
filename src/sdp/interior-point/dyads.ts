import type { Places } from '../../linalg/matrix-operations.js';

export interface SparseVector {
  readonly index: number[];
  readonly value: number[];
}

/** The matrix `left right'`. */
export interface Dyad {
  readonly left: SparseVector;
  readonly right: SparseVector;
}

/**
 * Writes the symmetric matrix with these coefficients on a block's places as a sum of few dyads: one for each of its
 * rows, or, if that makes fewer, two for each of some rows that together with their columns cover it.
 */
export function toDyads(places: Places, terms: SparseVector): Dyad[] {
  if (terms.index.length === 1)
    return entryAsDyads(places.row[terms.index[0]], places.column[terms.index[0]], terms.value[0]);
  const degree = new Map<number, number>();
  for (const place of terms.index) {
    const i = places.row[place];
    const j = places.column[place];
    degree.set(i, (degree.get(i) ?? 0) + 1);
    if (i !== j) degree.set(j, (degree.get(j) ?? 0) + 1);
  }
  const coveringRow = (place: number): number => {
    const i = places.row[place];
    const j = places.column[place];
    return (degree.get(i) ?? 0) > (degree.get(j) ?? 0) ? i : j;
  };
  const isCoverSmaller = 2 * new Set(terms.index.map(coveringRow)).size < degree.size;
  const lines = new Map<number, SparseVector>();
  const add = (line: number, index: number, value: number): void => {
    const vector = lines.get(line) ?? { index: [], value: [] };
    if (vector.index.length === 0) lines.set(line, vector);
    vector.index.push(index);
    vector.value.push(value);
  };
  terms.index.forEach((place, term) => {
    const i = coveringRow(place);
    const j = places.row[place] + places.column[place] - i;
    add(i, j, terms.value[term] / 2);
    if (!isCoverSmaller) add(j, i, terms.value[term] / 2);
  });
  return [...lines].flatMap(([line, right]) => {
    const left = { index: [line], value: [1] };
    return isCoverSmaller
      ? [
          { left, right },
          { left: right, right: left },
        ]
      : [{ left, right }];
  });
}

/** The commonest case by far. */
function entryAsDyads(i: number, j: number, coefficient: number): Dyad[] {
  const left = { index: [i], value: [1] };
  const right = { index: [j], value: [i === j ? coefficient : coefficient / 2] };
  return i === j
    ? [{ left, right }]
    : [
        { left, right },
        { left: right, right: left },
      ];
}
