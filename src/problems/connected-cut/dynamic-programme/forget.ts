import { StateSet } from './state-set.js';
import { type Group, leaderOf, MAX_SCOPE, makeTable, restrict, type State, type Table } from './table.js';

const STATES_PER_PAUSE = 50_000;
const leader = new Uint8Array(MAX_SCOPE);

/**
 * Takes a vertex out of the scope. A piece that leaves with it must be a whole part, unless the vertex is `released`:
 * it then has edges in other tables too, and its piece is given the benefit of the doubt.
 * Yields now and then, so that the caller can look at the clock.
 */
export function* forget(table: Table, vertex: number, released: boolean, unit: number): Generator<number, Table> {
  const gone = table.scope.indexOf(vertex);
  const positions = [...table.scope.keys()].filter((position) => position !== gone);
  const sources = new Map<string, Group[]>();
  for (const group of table.groups) {
    const grouping = restrict(group.grouping, positions);
    if (!sources.get(grouping)?.push(group)) sources.set(grouping, [group]);
  }

  const found = new StateSet(unit);
  const groups: Group[] = [];
  let sincePause = 0;
  for (const [grouping, members] of sources) {
    const partCount = countParts(grouping);
    for (const source of members) {
      const lastOfPart = source.partCount > partCount;
      for (const state of source.states) addShortened(found, state, table.scope.length, gone, released, lastOfPart);
      sincePause += source.states.length;
    }
    const states = found.take(positions.length);
    if (states.length > 0) groups.push({ grouping, partCount, states });
    if (sincePause > STATES_PER_PAUSE) {
      sincePause = 0;
      yield 0;
    }
  }
  return makeTable(table.scope.toSpliced(gone, 1), groups, table.weight);
}

function addShortened(
  found: StateSet,
  state: State,
  length: number,
  gone: number,
  released: boolean,
  lastOfPart: boolean,
): void {
  const piece = leaderOf(state, gone);
  const touching = state.anchored | (Number(released) << piece);
  let heir = -1;
  let anchored = 0;
  for (let position = 0; position < length; position++) {
    if (position === gone) continue;
    const shifted = position - Number(position > gone);
    const old = leaderOf(state, position);
    if (old === piece && heir < 0) heir = shifted;
    leader[shifted] = old === piece ? heir : old - Number(old > gone);
    anchored |= ((touching >> old) & 1) << leader[shifted];
  }
  const closes = heir < 0 && !((touching >> piece) & 1);
  if (closes && !lastOfPart) return;
  found.add(leader, length - 1, anchored, state.closed + Number(closes), state.loss, state.uncut, undefined);
}

function countParts(grouping: string): number {
  let count = 0;
  for (let position = 0; position < grouping.length; position++)
    count = Math.max(count, grouping.charCodeAt(position) + 1);
  return count;
}
