import type { Random } from '../../../support/random.js';
import type { Labels } from '../partition.js';
import { type Group, makeTable, restrict, type Table } from './table.js';

/** Vertices that are grouped among themselves as in a known partition. How they are connected stays free. */
export class Pins {
  private readonly pinned = new Set<number>();

  constructor(
    private readonly labels: Labels,
    private readonly random: Random,
  ) {}

  /** Whether a group of a table with this scope respects the pins. */
  test(scope: readonly number[]): (group: Group) => boolean {
    const positions = [...scope.keys()].filter((position) => this.pinned.has(scope[position]));
    if (positions.length < 2) return () => true;
    const labels = positions.map((position) => this.labels[scope[position]]);
    const parts = [...new Set(labels)];
    const expected = String.fromCharCode(...labels.map((label) => parts.indexOf(label)));
    return ({ grouping }) => restrict(grouping, positions) === expected;
  }

  /** Shrinks two tables by pinning one more of their vertices or, when all are pinned, by dropping the worse states. */
  narrow(large: Table, small: Table): Table[] {
    const free = [...large.scope, ...small.scope].filter((vertex) => !this.pinned.has(vertex));
    if (free.length > 0) this.pinned.add(free[this.random.below(free.length)]);
    return [large, small].map(({ scope, groups, weight }) => {
      const kept = groups.filter(this.test(scope));
      return makeTable(scope, free.length > 0 ? kept : kept.map(betterHalf), weight);
    });
  }
}

function betterHalf(group: Group): Group {
  return { ...group, states: group.states.slice(0, Math.ceil(group.states.length / 2)) };
}
