// A quadratic form is convex exactly when it is a sum of squares. Cholesky's method with diagonal pivots finds them.
import type { ProductTerm } from '../../model/statement.js';
import { Heap } from '../../support/heap.js';

/** What is left of a diagonal entry counts as 0 below this share of what it was. */
const RANK_TOLERANCE = 1e-10;
/** What is left of the matrix then may be rounding up to this share; more shows that it is indefinite. */
const REMAINDER = 1e-8;

/** `weight * (the sum of value[i] * x[index[i]]) ** 2`, with a positive weight. */
export interface Square {
  readonly weight: number;
  readonly index: readonly number[];
  readonly value: readonly number[];
}

/** One column of the symmetric matrix. */
interface Line {
  readonly column: number;
  diagonal: number;
  /** The diagonal entry less the squares so far. */
  left: number;
  isDone: boolean;
  readonly neighbours: (readonly [Line, number])[];
  /** The squares so far that hold it, each with its coefficient there. */
  readonly squares: (readonly [PartialSquare, number])[];
  /** Scratch space of `remainderOf`. */
  sum: number;
  visit?: Line;
}

interface PartialSquare {
  readonly weight: number;
  readonly lines: readonly Line[];
  readonly value: readonly number[];
}

/** The squares that add up to `sign` times the products; or a column that shows that there are none. */
export function asSquares(products: readonly ProductTerm[], sign: number): Square[] | { readonly concaveIn: number } {
  const lines = linesOf(products, sign);
  const flat = lines.find(({ diagonal }) => !(diagonal > 0));
  if (flat) return { concaveIn: flat.column };
  // Untouched columns go first, which also keeps the squares sparse.
  const waiting = new Heap<readonly [Line, number]>(([, a], [, b]) => a > b);
  for (const line of lines) waiting.push([line, 1]);
  const squares: Square[] = [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [pivot, listed] = next;
    const share = pivot.left / pivot.diagonal;
    if (share < listed) {
      waiting.push([pivot, share]);
      continue;
    }
    pivot.isDone = true;
    const others = remainderOf(pivot);
    if (share <= RANK_TOLERANCE) {
      const isRounding = (line: Line): boolean =>
        Math.abs(line.sum) <= REMAINDER * Math.sqrt(line.diagonal * pivot.diagonal);
      if (share < -REMAINDER || !others.every(isRounding)) return { concaveIn: pivot.column };
      continue;
    }
    const square = { weight: pivot.left, lines: others, value: others.map(({ sum }) => sum / pivot.left) };
    others.forEach((line, term) => {
      line.left -= line.sum * square.value[term];
      line.squares.push([square, square.value[term]]);
    });
    squares.push({
      weight: square.weight,
      index: [pivot, ...others].map(({ column }) => column),
      value: [1, ...square.value],
    });
  }
  return squares;
}

function linesOf(products: readonly ProductTerm[], sign: number): Line[] {
  const lines = new Map<number, Line>();
  const lineOf = (column: number): Line => {
    const line = lines.get(column) ?? {
      column,
      diagonal: 0,
      left: 0,
      isDone: false,
      neighbours: [],
      squares: [],
      sum: 0,
    };
    lines.set(column, line);
    return line;
  };
  for (const { first, second, coefficient } of products) {
    const [one, other] = [lineOf(first), lineOf(second)];
    if (one === other) {
      one.diagonal = sign * coefficient;
      one.left = one.diagonal;
    } else {
      one.neighbours.push([other, (sign * coefficient) / 2]);
      other.neighbours.push([one, (sign * coefficient) / 2]);
    }
  }
  return [...lines.values()];
}

/** The lines that are not done and whose entry in the pivot's column, less the squares so far, is their `sum`. */
function remainderOf(pivot: Line): Line[] {
  const others: Line[] = [];
  const add = (line: Line, amount: number): void => {
    if (line.isDone) return;
    if (line.visit !== pivot) {
      line.visit = pivot;
      line.sum = 0;
      others.push(line);
    }
    line.sum += amount;
  };
  for (const [line, entry] of pivot.neighbours) add(line, entry);
  for (const [{ weight, lines, value }, own] of pivot.squares) {
    for (let term = 0; term < lines.length; term++) add(lines[term], -weight * own * value[term]);
  }
  return others.filter(({ sum }) => sum !== 0);
}
