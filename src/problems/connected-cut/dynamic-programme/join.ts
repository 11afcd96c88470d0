import type { Pins } from './pins.js';
import { StateSet } from './state-set.js';
import { type Group, leaderOf, MAX_SCOPE, makeTable, restrict, type State, type Table } from './table.js';

export interface JoinLimits {
  /** The loss of one cycle. */
  readonly unit: number;
  /** The most that a state may lose and still be of use. It never grows with either number of parts. */
  readonly allowedLoss: (open: number, closed: number) => number;
  readonly mostClosed: number;
  /** Most states in the result. */
  readonly states: number;
  readonly pins?: Pins;
}

/** A join may try this many pairs for each state that it may keep. */
const PAIRS_PER_STATE = 30;
/** The work of trying a pair of states, of keeping a state, and of looking up a group. */
const PAIR_WORK = 40;
const STATE_WORK = 100;
const GROUP_WORK = 200;
const WORK_PER_PAUSE = 3e6;

/**
 * The table of the union of two edge-disjoint subgraphs, or `undefined` if it passes the limits.
 * Yields its work now and then, so that the caller can look at the clock.
 */
export function* join(left: Table, right: Table, limits: JoinLimits): Generator<number, Table | undefined> {
  const shared = right.scope.filter((vertex) => left.scope.includes(vertex));
  const scope = [...left.scope, ...right.scope.filter((vertex) => !shared.includes(vertex))];
  if (scope.length > MAX_SCOPE) return undefined;
  const place = right.scope.map((vertex) => scope.indexOf(vertex));
  const product = new StateProduct(left.scope.length, place, scope.length, limits);
  const partners = groupsBySharedGrouping(right, shared);
  const sharedInLeft = shared.map((vertex) => left.scope.indexOf(vertex));
  const admits = limits.pins?.test(scope);

  const groups: Group[] = [];
  let size = 0;
  let yielded = 0;
  const unreported = (): number =>
    PAIR_WORK * product.pairs +
    STATE_WORK * size +
    GROUP_WORK * (left.groups.length + right.groups.length + groups.length) -
    yielded;
  for (const first of left.groups) {
    for (const second of partners.get(restrict(first.grouping, sharedInLeft)) ?? []) {
      const states = product.of(first, second);
      if (states.length > 0) {
        for (const group of mergedGroups(first, second, place, states, limits)) {
          if (admits && !admits(group)) continue;
          groups.push(group);
          size += group.states.length;
        }
      }
      const overflows = size > limits.states || product.pairs > PAIRS_PER_STATE * limits.states;
      const work = unreported();
      if (!overflows && work < WORK_PER_PAUSE) continue;
      yielded += work;
      yield work;
      if (overflows) return undefined;
    }
  }
  yield unreported();
  return makeTable(scope, groups, left.weight + right.weight);
}

function groupsBySharedGrouping({ scope, groups }: Table, shared: readonly number[]): Map<string, Group[]> {
  const positions = shared.map((vertex) => scope.indexOf(vertex));
  const index = new Map<string, Group[]>();
  for (const group of groups) {
    const key = restrict(group.grouping, positions);
    if (!index.get(key)?.push(group)) index.set(key, [group]);
  }
  return index;
}

/** A part of the second grouping that holds no shared vertex is either new, or one such part of the first. */
function mergedGroups(
  first: Group,
  second: Group,
  place: readonly number[],
  states: readonly State[],
  { allowedLoss }: JoinLimits,
): Group[] {
  const known = first.grouping.length;
  const image = new Array<number>(second.partCount).fill(-1);
  let sharedParts = 0;
  place.forEach((position, own) => {
    if (position >= known) return;
    image[second.grouping.charCodeAt(own)] = first.grouping.charCodeAt(position);
    sharedParts |= 1 << first.grouping.charCodeAt(position);
  });

  const groups: Group[] = [];
  const statesByPartCount: (readonly State[])[] = [];
  const assign = (part: number, taken: number, partCount: number): void => {
    statesByPartCount[partCount] ??= states.filter(({ closed, loss }) => loss <= allowedLoss(partCount, closed));
    if (statesByPartCount[partCount].length === 0) return;
    if (part === second.partCount) {
      const codes: number[] = [];
      for (let position = 0; position < known; position++) codes.push(first.grouping.charCodeAt(position));
      for (let own = 0; own < place.length; own++)
        if (place[own] >= known) codes.push(image[second.grouping.charCodeAt(own)]);
      groups.push({ grouping: String.fromCharCode(...codes), partCount, states: statesByPartCount[partCount] });
    } else if (image[part] >= 0) {
      assign(part + 1, taken, partCount);
    } else {
      for (let other = 0; other < first.partCount; other++) {
        image[part] = other;
        if (!((taken >> other) & 1)) assign(part + 1, taken | (1 << other), partCount);
      }
      image[part] = partCount;
      assign(part + 1, taken, partCount + 1);
      image[part] = -1;
    }
  };
  assign(0, sharedParts, first.partCount);
  return groups;
}

/** Overlays the pieces of two states, which does not depend on how their parts are matched. */
class StateProduct {
  /** Pairs of states tried so far. */
  pairs = 0;
  private readonly leader = new Uint8Array(MAX_SCOPE);
  private readonly found: StateSet;

  /** Position i of the right scope is `place[i]` of the joint one, which starts with the left. */
  constructor(
    private readonly leftLength: number,
    private readonly place: readonly number[],
    private readonly length: number,
    private readonly limits: JoinLimits,
  ) {
    this.found = new StateSet(limits.unit);
  }

  of(first: Group, second: Group): State[] {
    const { allowedLoss, mostClosed } = this.limits;
    const open = Math.max(first.partCount, second.partCount);
    const mostAllowed = allowedLoss(open, 0);
    for (const left of first.states) {
      for (const right of second.states) {
        this.pairs++;
        if (left.loss + right.loss > mostAllowed) break;
        const closed = left.closed + right.closed;
        const allowed = closed <= mostClosed ? allowedLoss(open, closed) : -Infinity;
        if (left.loss + right.loss <= allowed) this.overlay(left, right, allowed);
      }
    }
    return this.found.take(this.length);
  }

  private overlay(left: State, right: State, allowed: number): void {
    const { leader, place, length, leftLength, limits } = this;
    for (let position = 0; position < length; position++) {
      leader[position] = position < leftLength ? leaderOf(left, position) : position;
    }
    let loss = left.loss + right.loss;
    let touching = left.anchored;
    for (let own = 0; own < place.length; own++) {
      touching |= ((right.anchored >> own) & 1) << place[own];
      if ((right.leaders >> own) & 1) continue;
      let a = place[own];
      let b = place[leaderOf(right, own)];
      while (leader[a] !== a) a = leader[a];
      while (leader[b] !== b) b = leader[b];
      if (a === b) loss += limits.unit;
      else leader[Math.max(a, b)] = Math.min(a, b);
    }
    if (loss > allowed) return;
    let anchored = 0;
    for (let position = 0; position < length; position++) {
      leader[position] = leader[leader[position]];
      anchored |= ((touching >> position) & 1) << leader[position];
    }
    this.found.add(leader, length, anchored, left.closed + right.closed, loss, left.uncut, right.uncut);
  }
}
