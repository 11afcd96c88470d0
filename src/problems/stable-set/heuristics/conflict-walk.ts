import type { CompactGraph } from '../../../graph/compact-graph.js';
import { simpleGraph } from '../../../graph/simple-graph.js';
import { bitCount } from '../../../support/bits.js';
import type { Random } from '../../../support/random.js';
import { type Cliques, cliqueOfEach } from '../bounds/clique-partition.js';

/** Sets of a clique's members are masks of bits. */
export const MAX_MEMBERS = 32;
/** Of a move, besides the cliques that it looks at. */
const MOVE_WORK = 25;
/** This many conflicts or more count alike. */
const MANY = 4;
const NOWHERE = -1;

/**
 * Rosin's local search for constraint problems (ULSA). It keeps a member chosen in each clique of a partition, and
 * moves an end of a random conflict, which is an edge between two of those.
 */
export class ConflictWalk {
  /** By clique: the place of the chosen member, now and when the conflicts were fewest. */
  private readonly choice: Int32Array;
  private readonly bestChoice: Int32Array;
  private readonly movedAt: Float64Array;
  private moves = 0;
  private work = 0;
  /** The cliques, linked where there are edges between them. */
  private readonly links: CompactGraph;
  /** For the link at a slot of one clique, the other's member i excludes the members `excluded[rowAt[slot] + i]`. */
  private readonly rowAt: Int32Array;
  private readonly excluded: Int32Array;
  private readonly everyMember: Int32Array;
  /** The links that are in conflict, and the place of each in that list. */
  private readonly conflicts: Int32Array;
  private readonly placeOf: Int32Array;
  private conflictCount = 0;
  private fewestConflicts: number;
  /** From `weigh`: the members to which a clique had best move. */
  private ties = 0;

  constructor(
    graph: CompactGraph,
    private readonly cliques: Cliques,
    random: Random,
  ) {
    const cliqueOf = cliqueOfEach(cliques, graph.vertexCount);
    const [tails, heads] = [graph.tail, graph.head].map((ends) => ends.map((vertex) => cliqueOf[vertex]));
    this.links = simpleGraph(cliques.length, { tails, heads }).graph;
    let size = 0;
    this.rowAt = this.links.neighbor.map((other) => {
      size += cliques[other].length;
      return size - cliques[other].length;
    });
    this.excluded = new Int32Array(size);
    this.enterEdges(graph, cliqueOf);
    this.everyMember = Int32Array.from(cliques, ({ length }) => 2 ** length - 1);
    this.movedAt = new Float64Array(cliques.length);
    this.conflicts = new Int32Array(this.links.edgeCount);
    this.placeOf = new Int32Array(this.links.edgeCount).fill(NOWHERE);
    this.choice = Int32Array.from(cliques, ({ length }) => random.below(length));
    for (const [clique, member] of this.choice.entries()) this.choose(clique, member);
    this.bestChoice = this.choice.slice();
    this.fewestConflicts = this.conflictCount;
  }

  get isSolved(): boolean {
    return this.conflictCount === 0;
  }

  /** The vertices that have had the fewest conflicts. */
  best(): number[] {
    return this.cliques.map((members, clique) => members[this.bestChoice[clique]]);
  }

  /** The end that has rested longer moves. If that adds conflicts, the other may instead, unless it has just moved. */
  advance(work: number, random: Random): void {
    const { movedAt } = this;
    const { tail, head } = this.links;
    for (this.work = 0; this.work < work && this.conflictCount > 0; this.work += MOVE_WORK) {
      const link = this.conflicts[random.below(this.conflictCount)];
      const older = movedAt[tail[link]] <= movedAt[head[link]] ? tail[link] : head[link];
      const newer = tail[link] + head[link] - older;
      const change = this.weigh(older);
      let olderTies = this.ties;
      let newerTies = 0;
      if (olderTies === 0 || (change > 0 && movedAt[newer] < this.moves)) {
        const otherChange = this.weigh(newer);
        if (otherChange <= change) newerTies = this.ties;
        if (otherChange < change) olderTies = 0;
      }
      const olderCount = bitCount(olderTies);
      const draw = random.below(olderCount + bitCount(newerTies));
      if (draw < olderCount) this.move(older, olderTies, draw);
      else if (newerTies !== 0) this.move(newer, newerTies, draw - olderCount);
    }
  }

  /** The fewest conflicts that a move of the clique adds. All members count theirs at once, each in its own bit. */
  private weigh(clique: number): number {
    const { choice, excluded, rowAt } = this;
    const { start, neighbor } = this.links;
    let ones = 0;
    let twos = 0;
    let many = 0;
    for (let slot = start[clique], end = start[clique + 1]; slot < end; slot++) {
      const mask = excluded[rowAt[slot] + choice[neighbor[slot]]];
      const carry = ones & mask;
      ones ^= mask;
      many |= twos & carry;
      twos ^= carry;
    }
    this.work += start[clique + 1] - start[clique];
    let ties = this.everyMember[clique] ^ (1 << choice[clique]);
    if (ties & ~many) {
      ties &= ~many;
      ties = ties & ~twos || ties;
      ties = ties & ~ones || ties;
    }
    this.ties = ties;
    const own = 1 << choice[clique];
    return ties === 0 ? 2 * MANY : countAt(ties, ones, twos, many) - countAt(own, ones, twos, many);
  }

  /** Moves to the member that has `skipped` others before it among `ties`. */
  private move(clique: number, ties: number, skipped: number): void {
    let rest = ties;
    for (let i = 0; i < skipped; i++) rest &= rest - 1;
    this.choose(clique, 31 - Math.clz32(rest & -rest));
    this.movedAt[clique] = ++this.moves;
    if (this.conflictCount >= this.fewestConflicts) return;
    this.fewestConflicts = this.conflictCount;
    this.bestChoice.set(this.choice);
    this.work += this.choice.length >> 4;
  }

  private choose(clique: number, member: number): void {
    const { choice, excluded, rowAt, conflicts, placeOf } = this;
    const { start, neighbor, incidentEdge } = this.links;
    choice[clique] = member;
    for (let slot = start[clique], end = start[clique + 1]; slot < end; slot++) {
      const link = incidentEdge[slot];
      const place = placeOf[link];
      const isConflict = (excluded[rowAt[slot] + choice[neighbor[slot]]] >>> member) & 1;
      if (isConflict === Number(place !== NOWHERE)) continue;
      if (isConflict) {
        placeOf[link] = this.conflictCount;
        conflicts[this.conflictCount++] = link;
      } else {
        conflicts[place] = conflicts[--this.conflictCount];
        placeOf[conflicts[place]] = place;
        placeOf[link] = NOWHERE;
      }
    }
    this.work += start[clique + 1] - start[clique];
  }

  private enterEdges({ vertexCount, start, neighbor }: CompactGraph, cliqueOf: Int32Array): void {
    const { cliques, links, rowAt, excluded } = this;
    const memberOf = new Int32Array(vertexCount);
    for (const members of cliques) for (const [member, vertex] of members.entries()) memberOf[vertex] = member;
    const rowFor = new Int32Array(cliques.length);
    for (const [clique, members] of cliques.entries()) {
      for (let slot = links.start[clique]; slot < links.start[clique + 1]; slot++)
        rowFor[links.neighbor[slot]] = rowAt[slot];
      for (const vertex of members) {
        for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
          const other = neighbor[slot];
          if (cliqueOf[other] !== clique) excluded[rowFor[cliqueOf[other]] + memberOf[other]] |= 1 << memberOf[vertex];
        }
      }
    }
  }
}

/** The count that some members share, from the masks of its binary digits. */
function countAt(members: number, ones: number, twos: number, many: number): number {
  return members & many ? MANY : (members & ones ? 1 : 0) + (members & twos ? 2 : 0);
}
