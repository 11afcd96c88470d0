import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Literal } from '../../../search/clauses/propagator.js';
import { type Cliques, cliqueOfEach } from '../bounds/clique-partition.js';

const NONE = -1;
const SEVERAL = -2;

/**
 * A literal for each vertex of a graph that is partitioned into cliques, which says that the vertex may be chosen. No
 * edge between two cliques has both its literals true, so one such vertex from each clique makes a stable set; the
 * edges inside the cliques need no clauses. Two rules save variables, and lose no stable set:
 *
 * - A vertex with just one neighbour outside its clique may be chosen whenever that neighbour may not.
 * - Where a clique of two has to be met, exactly one of the two is chosen.
 *
 * Of a graph that was made from a formula, they leave that formula.
 */
export class Choices {
  readonly variableCount: number;
  private readonly literals: Int32Array;
  private readonly cliqueOf: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    private readonly cliques: Cliques,
    mustMeetAll: boolean,
  ) {
    this.cliqueOf = cliqueOfEach(cliques, graph.vertexCount);
    const literals = new Int32Array(graph.vertexCount).fill(NONE);
    let variables = 0;
    for (const clique of mustMeetAll ? cliques : []) {
      if (clique.length !== 2) continue;
      literals[clique[0]] = 2 * variables++;
      literals[clique[1]] = literals[clique[0]] ^ 1;
    }
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (literals[vertex] !== NONE) continue;
      const rival = this.soleRival(vertex);
      if (rival >= 0 && literals[rival] === NONE) literals[rival] = 2 * variables++;
      literals[vertex] = rival >= 0 ? literals[rival] ^ 1 : 2 * variables++;
    }
    this.literals = literals;
    this.variableCount = variables;
  }

  /** The clauses that say that no edge between two cliques has both its ends chosen. */
  edgeClauses(): Literal[][] {
    const { literals, cliqueOf } = this;
    const clauses: Literal[][] = [];
    this.graph.tail.forEach((tail, edge) => {
      const head = this.graph.head[edge];
      const [one, other] = [literals[tail] ^ 1, literals[head] ^ 1];
      if (cliqueOf[tail] !== cliqueOf[head] && one !== (other ^ 1)) clauses.push(one === other ? [one] : [one, other]);
    });
    return clauses;
  }

  /** The clauses that say that the cliques are met, without those that always hold. */
  cliqueClauses(): Literal[][] {
    return this.cliques.flatMap((clique) => {
      const clause = new Set(clique.map((vertex) => this.literals[vertex]));
      return clique.some((vertex) => clause.has(this.literals[vertex] ^ 1)) ? [] : [[...clause]];
    });
  }

  /** A vertex from each clique that the assignment meets. They are a stable set if the edges' clauses hold. */
  chosen(holds: (literal: Literal) => boolean): number[] {
    return this.cliques.flatMap((clique) => clique.find((vertex) => holds(this.literals[vertex])) ?? []);
  }

  private soleRival(vertex: number): number {
    const { start, neighbor } = this.graph;
    let rival = NONE;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (this.cliqueOf[neighbor[slot]] === this.cliqueOf[vertex]) continue;
      if (rival !== NONE) return SEVERAL;
      rival = neighbor[slot];
    }
    return rival;
  }
}
