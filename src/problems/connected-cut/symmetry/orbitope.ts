/**
 * The partitioning orbitope of Kaibel and Pfetsch: of all numberings of the parts, keep the one in order of their
 * first vertices. It makes x, read vertex by vertex, lexicographically largest, which is also what symresacks ask.
 */
import { type Constraint, type CutSeparator, type Propagator, sum, type Variable } from '../../../model/index.js';
import { type AssignmentVariables, valuesOf } from '../formulations/variables.js';

/** By part, the variables of some vertices in some order. Every part has one of these vertices. */
type Matrix = AssignmentVariables['x'];

/** Removes every assignment of a vertex that no such numbering within the node's bounds has. */
export function orbitopePropagation(x: Matrix): Propagator {
  const [parts, vertexCount] = [x.length, x[0].length];
  return {
    kind: 'propagator',
    name: 'orbitope-propagation',
    propagate({ upper }) {
      const allowed = (part: number, vertex: number): boolean => part < parts && upper(x[part][vertex]) > 0.5;
      const firstAllowed = x[0].map((_, vertex) => x.findIndex((_, part) => allowed(part, vertex)));
      const mayReuse = (opened: number, vertex: number): boolean =>
        firstAllowed[vertex] >= 0 && firstAllowed[vertex] < opened;

      // reachable[v][c]: the vertices before v can open exactly c parts.
      const reachable = [new Uint8Array(parts + 1).with(0, 1)];
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        const before = reachable[vertex];
        reachable.push(
          before.map((same, opened) =>
            Number(
              (same === 1 && mayReuse(opened, vertex)) ||
                (opened > 0 && before[opened - 1] === 1 && allowed(opened - 1, vertex)),
            ),
          ),
        );
      }
      if (!reachable[vertexCount][parts]) return 'infeasible';

      const fixings: Constraint[] = [];
      let viable = new Uint8Array(parts + 1).with(parts, 1);
      for (let vertex = vertexCount - 1; vertex >= 0; vertex--) {
        const after = viable;
        const reuses = (opened: number): boolean =>
          after[opened] === 1 && reachable[vertex][opened] === 1 && mayReuse(opened, vertex);
        const opens = (part: number): boolean =>
          allowed(part, vertex) && after[part + 1] === 1 && reachable[vertex][part] === 1;
        const mostReused = after.findLastIndex((_, opened) => reuses(opened));
        for (let part = Math.max(0, mostReused); part < parts; part++) {
          if (allowed(part, vertex) && !opens(part)) fixings.push(x[part][vertex].atMost(0));
        }
        viable = after.map((_, opened) => Number(reuses(opened) || opens(opened)));
      }
      return fixings;
    },
  };
}

/**
 * Shifted column inequalities: a vertex is in part i or a later one only if an earlier vertex opened the part before,
 * and the column of those may step to an earlier part wherever it skips a vertex.
 */
export function orbitopeCuts(x: Matrix): CutSeparator {
  const [parts, vertexCount] = [x.length, x[0].length];
  return {
    kind: 'cuts',
    name: 'orbitope-cuts',
    scope: 'global',
    *separate(point) {
      const share = x.map((inPart) => valuesOf(inPart, point));
      // lightest[i][v]: the least x of a shifted column that ends at part i and vertex v.
      const lightest = share.map(() => new Float64Array(vertexCount));
      const straight = (part: number, vertex: number): number =>
        share[part][vertex] + (vertex > part ? lightest[part][vertex - 1] : 0);
      const shifted = (part: number, vertex: number): number => (part > 0 ? lightest[part - 1][vertex - 1] : Infinity);
      const column = (lastPart: number, lastVertex: number): Variable[] => {
        const members: Variable[] = [];
        for (let part = lastPart, vertex = lastVertex; vertex >= part; vertex--) {
          if (shifted(part, vertex) < straight(part, vertex)) part--;
          else members.push(x[part][vertex]);
        }
        return members;
      };
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        let bar = 0;
        for (let part = Math.min(vertex, parts - 1); part >= 0; part--) {
          lightest[part][vertex] = Math.min(straight(part, vertex), shifted(part, vertex));
          bar += share[part][vertex];
          if (bar <= shifted(part, vertex) + point.tolerance) continue;
          yield sum(x.slice(part).map((inPart) => inPart[vertex])).atMost(sum(column(part - 1, vertex - 1)));
        }
      }
    },
  };
}
