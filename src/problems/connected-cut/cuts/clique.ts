/**
 * Clique cuts: of k + 1 pairwise adjacent vertices two share a part, so not all their edges are cut.
 * The search abandons a clique as soon as a whole edge's worth of it is uncut, and so needs no list of them.
 */
import { type Constraint, type CutSeparator, sum } from '../../../model/index.js';
import { type EdgeVariables, ROW_LIMIT, valuesOf, WORK_LIMIT } from '../formulations/variables.js';

/** A vertex adjacent to all of a clique: its edges to it, and how much of them is uncut. */
interface Candidate {
  readonly vertex: number;
  readonly edges: readonly number[];
  readonly uncut: number;
}

const LEAST_VIOLATION = 0.01;

export function cliqueCuts({ graph, parts, y }: EdgeVariables): CutSeparator {
  const { vertexCount, tail, head, start, neighbor, incidentEdge } = graph;
  const key = (u: number, v: number): number => Math.min(u, v) * vertexCount + Math.max(u, v);
  const edgeAt = new Map(y.map((_, edge) => [key(tail[edge], head[edge]), edge]));
  return {
    kind: 'cuts',
    name: 'clique-cuts',
    scope: 'global',
    separate(point) {
      const cut = valuesOf(y, point);
      const rows: Constraint[] = [];
      let work = 0;
      const extend = (
        missing: number,
        edges: readonly number[],
        room: number,
        candidates: readonly Candidate[],
      ): void => {
        if (missing === 0) rows.push(sum(edges.map((edge) => y[edge])).atMost(edges.length - 1));
        for (
          let i = 0;
          missing > 0 && i + missing <= candidates.length && rows.length < ROW_LIMIT && work < WORK_LIMIT;
          i++
        ) {
          const chosen = candidates[i];
          if (chosen.uncut >= room) continue;
          work += 10 * (candidates.length - i);
          const rest = (missing > 1 ? candidates.slice(i + 1) : []).flatMap((other) => {
            const edge = edgeAt.get(key(chosen.vertex, other.vertex));
            return edge === undefined
              ? []
              : [{ vertex: other.vertex, edges: [...other.edges, edge], uncut: other.uncut + 1 - cut[edge] }];
          });
          extend(missing - 1, [...edges, ...chosen.edges], room - chosen.uncut, rest);
        }
      };
      for (let first = 0; first < vertexCount; first++) {
        const candidates: Candidate[] = [];
        for (let slot = start[first]; slot < start[first + 1]; slot++) {
          const edge = incidentEdge[slot];
          if (neighbor[slot] > first) candidates.push({ vertex: neighbor[slot], edges: [edge], uncut: 1 - cut[edge] });
        }
        extend(parts, [], 1 - LEAST_VIOLATION, candidates);
      }
      return rows;
    },
  };
}
