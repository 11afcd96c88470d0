import type { BoundChange } from '../../../backend/callbacks.js';
import type { Domain } from '../domain.js';
import { consequences } from '../presolve/probing.js';

/** The most bound changes that are remembered; after that all are forgotten. */
const CAPACITY = 300_000;

/** A binary column with a value: 2c + 1 says that column c is 1, and 2c that it is 0. */
export type Literal = number;

export function truthOf(literal: Literal, point: Float64Array): number {
  return literal & 1 ? point[literal >> 1] : 1 - point[literal >> 1];
}

/** The bounds that each literal implies, found by propagating it when it is first asked for. */
export class Implications {
  private readonly known = new Map<Literal, readonly BoundChange[]>();
  private size = 0;

  constructor(private readonly global: Domain) {}

  /** A literal that no point has implies its own opposite. */
  of(literal: Literal): readonly BoundChange[] {
    let changes = this.known.get(literal);
    if (changes) return changes;
    if (this.size > CAPACITY) this.forget();
    const [column, value] = [literal >> 1, literal & 1];
    changes = consequences(this.global, column, value) ?? [{ column, lower: 1 - value, upper: 1 - value }];
    this.known.set(literal, changes);
    this.size += changes.length;
    return changes;
  }

  /** Implications stay true, but new rows and bounds may give more. */
  forget(): void {
    this.known.clear();
    this.size = 0;
  }
}
