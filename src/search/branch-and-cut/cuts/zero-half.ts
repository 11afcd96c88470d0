/**
 * Zero-half cuts. If rows of whole numbers on integers add up to even coefficients and an odd side, then
 *
 *     (sum of the rows) / 2 <= floor(side / 2).
 *
 * A bound makes an odd coefficient even. The point violates the cut if the slacks of the rows and bounds used total less
 * than 1. Such sums are sought by elimination modulo 2 (Koster, Zymolka and Kutschka), and derived by rounding.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import { MixedKnapsack } from './mixed-knapsack.js';
import type { Relaxation } from './relaxation.js';
import type { CutFamily } from './separator.js';

const MOST_ROWS = 1500;
const MOST_CUTS = 50;
/** A sum with more slack gives a cut that is hardly violated. */
const LARGEST_SLACK = 0.9;

/** A sum of rows modulo 2. Its members are the variables with an odd coefficient that are away from their bounds. */
interface Parity {
  readonly members: Uint32Array;
  isOdd: boolean;
}

export const zeroHalfCuts: CutFamily = (relaxation) => ({
  separate(): Cut[] {
    const { columnCount, integer, lp } = relaxation;
    const bySlack = (a: number, b: number): number => relaxation.slackOf(a) - relaxation.slackOf(b);
    const columns = lp.columns.filter((column) => integer[column] && relaxation.slackOf(column) > TOLERANCE);
    const sums = relaxation.rows
      .filter(({ owner, position }) => !owner && integer[columnCount + position])
      .map(({ position }) => columnCount + position)
      .filter((variable) => relaxation.slackOf(variable) < LARGEST_SLACK)
      .sort(bySlack)
      .slice(0, MOST_ROWS);
    // Each row has its own sum as a member, so a combination names its rows and pays for their slacks.
    const variables = [...columns.sort(bySlack).reverse(), ...sums];
    const parities = paritiesOf(relaxation, variables, sums);
    eliminate(relaxation, parities, columns.length);

    const knapsack = new MixedKnapsack(relaxation);
    const slacks = variables.map((variable) => relaxation.slackOf(variable));
    const promising = parities
      .filter(({ isOdd }) => isOdd)
      .map(({ members }) => membersOf(members))
      .map((members) => ({ members, slack: members.reduce((total, member) => total + slacks[member], 0) }))
      .filter(({ slack }) => slack < LARGEST_SLACK)
      .sort((a, b) => burdenOf(a) - burdenOf(b));
    return promising.slice(0, MOST_CUTS).flatMap(({ members }) => {
      if (relaxation.isOutOfWork) return [];
      for (const member of members)
        if (member >= columns.length)
          relaxation.combine(variables[member] - columnCount, orientation(relaxation, variables[member]));
      const isViolated = knapsack.load(1) && knapsack.efficacy(2) > 0;
      relaxation.combination.clear();
      return isViolated ? knapsack.round(2) : [];
    });
  },
});

/** Short sums with little slack give the best cuts; the constant lets length decide among those with none. */
function burdenOf({ members, slack }: { members: readonly number[]; slack: number }): number {
  return members.length * (1 - LARGEST_SLACK + slack);
}

/** 1 if a variable is nearer to its upper bound, and -1 otherwise. */
function orientation({ value, lower, upper }: Relaxation, variable: number): number {
  return value[variable] - lower[variable] <= upper[variable] - value[variable] && lower[variable] < upper[variable]
    ? -1
    : 1;
}

function paritiesOf(relaxation: Relaxation, variables: readonly number[], sums: readonly number[]): Parity[] {
  const { rows, columnCount, lower, upper, work } = relaxation;
  const places = new Int32Array(columnCount + rows.length).fill(-1);
  variables.forEach((variable, place) => {
    places[variable] = place;
  });
  const words = (variables.length + 31) >> 5;
  const storage = new Uint32Array(words * sums.length);
  return sums.map((sum, number) => {
    const parity = { members: storage.subarray(number * words, (number + 1) * words), isOdd: false };
    const include = (variable: number): void => {
      if (places[variable] >= 0) parity.members[places[variable] >> 5] |= 1 << places[variable];
      if ((orientation(relaxation, variable) > 0 ? upper : lower)[variable] % 2) parity.isOdd = !parity.isOdd;
    };
    const { index, value } = rows[sum - columnCount].row;
    include(sum);
    for (let term = 0; term < index.length; term++) if (value[term] % 2) include(index[term]);
    work.done += index.length + 8;
    return parity;
  });
}

/** Clears each column, those farthest from their bounds first, from all rows but the tightest unused one that has it. */
function eliminate(relaxation: Relaxation, parities: readonly Parity[], columnCount: number): void {
  const used = new Set<Parity>();
  for (let column = 0; column < columnCount && !relaxation.isOutOfWork; column++) {
    const holders = parities.filter(({ members }) => members[column >> 5] & (1 << column));
    const pivot = holders.find((parity) => !used.has(parity));
    relaxation.work.done += parities.length / 3;
    if (!pivot) continue;
    used.add(pivot);
    for (const other of holders) {
      if (other === pivot) continue;
      for (let word = 0; word < pivot.members.length; word++) other.members[word] ^= pivot.members[word];
      other.isOdd = other.isOdd !== pivot.isOdd;
    }
    relaxation.work.done += (holders.length * pivot.members.length) / 8;
  }
}

function membersOf(bits: Uint32Array): number[] {
  const members: number[] = [];
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) members.push(32 * word + 31 - Math.clz32(rest & -rest));
  }
  return members;
}
