/** Four bits name a position, and two 32-bit words hold a state's pieces. */
export const MAX_SCOPE = 16;

/** The edges that a partial solution leaves uncut, as a tree that solutions share. */
export type Trace = undefined | number | readonly [Trace, Trace];

/** How the uncut edges of a subgraph connect the vertices in scope. */
export interface State {
  /** Nibble i of `low`, then of `high`: the first position in the piece of position i. */
  readonly low: number;
  readonly high: number;
  /** Bit i: position i is the first of its piece. */
  readonly leaders: number;
  /** Bit i: the piece led by position i reaches a released vertex, through which it may be connected to anything. */
  readonly anchored: number;
  /** Parts that lie wholly behind the scope. */
  readonly closed: number;
  /** The least loss of any partial solution in this state. */
  loss: number;
  uncut: Trace;
}

/** The states that share one grouping of the scope into parts. */
export interface Group {
  /** Character i: the part of position i, numbered in order of first appearance. */
  readonly grouping: string;
  readonly partCount: number;
  /** In order of increasing loss. Groups may share the list. */
  readonly states: readonly State[];
}

/** The partial solutions of a subgraph that meets the rest of the graph in `scope` only. */
export interface Table {
  readonly scope: readonly number[];
  readonly groups: readonly Group[];
  /** The number of states. */
  readonly size: number;
  /** The subgraph's positive weights. */
  readonly weight: number;
}

export function makeTable(scope: readonly number[], groups: readonly Group[], weight: number): Table {
  return { scope, groups, weight, size: groups.reduce((size, { states }) => size + states.length, 0) };
}

const NOTHING: State = { low: 0, high: 0, leaders: 0, anchored: 0, closed: 0, loss: 0, uncut: undefined };

/** The table of the empty subgraph. */
export const NO_EDGES = makeTable([], [{ grouping: '', partCount: 0, states: [NOTHING] }], 0);

/** One edge: cut, or uncut. */
export function edgeTable(edge: number, ends: readonly [number, number], weight: number, unit: number): Table {
  const apart = { ...NOTHING, low: 0x10, leaders: 3, loss: Math.max(0, -weight) };
  const joined = { ...NOTHING, leaders: 1, loss: Math.max(0, weight) - unit, uncut: edge };
  const groups = [
    { grouping: '\0\x01', partCount: 2, states: [apart] },
    { grouping: '\0\0', partCount: 1, states: [joined] },
  ];
  return makeTable(ends, groups, Math.max(0, weight));
}

/** The first position in the piece of `position`. */
export function leaderOf({ low, high }: State, position: number): number {
  return (position < 8 ? low >>> (4 * position) : high >>> (4 * position - 32)) & 15;
}

export function edgesOf(trace: Trace): Set<number> {
  const edges = new Set<number>();
  const pending = [trace];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next === 'number') edges.add(next);
    else if (next) pending.push(...next);
  }
  return edges;
}

const renamed = new Int8Array(MAX_SCOPE);

/** The grouping of the given positions alone. */
export function restrict(grouping: string, positions: readonly number[]): string {
  renamed.fill(-1);
  let count = 0;
  const parts = positions.map((position) => {
    const part = grouping.charCodeAt(position);
    if (renamed[part] < 0) renamed[part] = count++;
    return renamed[part];
  });
  return String.fromCharCode(...parts);
}
