/**
 * Forest inequalities: contract any p sets that partition the vertices, and the bounded-edge cut still holds. So of
 * the edges between the sets at least p - k are uncut. The sets tried are those that Kruskal's algorithm passes
 * through when it takes the least cut edges first, which is exact at integral points.
 */
import { UnionFind } from '../../../graph/union-find.js';
import { type Constraint, type CutSeparator, type PointView, sum } from '../../../model/index.js';
import { type EdgeVariables, valuesOf } from '../formulations/variables.js';
import { edgesBy, mergeAlong } from '../partition.js';

const LEAST_VIOLATION = 0.01;

export function forestCuts(variables: EdgeVariables): CutSeparator {
  return { kind: 'cuts', name: 'forest-cuts', scope: 'global', separate: (point) => violatedForests(variables, point) };
}

export function violatedForests({ graph, parts, y }: EdgeVariables, point: PointView): Constraint[] {
  const { vertexCount, tail, head, start, neighbor, incidentEdge } = graph;
  const cut = valuesOf(y, point);
  const order = edgesBy(cut);
  const sets = new UnionFind(vertexCount);
  const members = Array.from({ length: vertexCount }, (_, vertex) => [vertex]);
  let uncutBetween = cut.reduce((total, value) => total + 1 - value, 0);
  let worst = { violation: vertexCount - parts - uncutBetween, sets: vertexCount };
  for (const edge of order) {
    const [small, large] = [sets.find(tail[edge]), sets.find(head[edge])].sort(
      (a, b) => members[a].length - members[b].length,
    );
    if (small === large) continue;
    for (const vertex of members[small]) {
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        if (sets.find(neighbor[slot]) === large) uncutBetween -= 1 - cut[incidentEdge[slot]];
      }
      members[large].push(vertex);
    }
    sets.union(small, large);
    members[sets.find(large)] = members[large];
    const violation = sets.count - parts - uncutBetween;
    if (violation >= worst.violation - point.tolerance) worst = { violation, sets: sets.count };
  }
  if (worst.violation < LEAST_VIOLATION) return [];
  const labels = mergeAlong(graph, order, worst.sets);
  const between = y.filter((_, edge) => labels[tail[edge]] !== labels[head[edge]]);
  return [sum(between).atMost(between.length - worst.sets + parts)];
}
