/**
 * Bounded-edge cuts. A connected part of s vertices keeps s - 1 edges uncut, so `y(E) <= m - n + k`.
 *
 * Locally, let F be the vertices fixed to part i, C a component of the graph without F, and E' the edges with an end
 * in C. No other part can cross F, so those with a vertex fixed in another component, l in number, stay out of C.
 * With F contracted to one vertex, every part that meets C is connected within E':
 *
 *     y(E') <= |E'| - |C| - 1 + k - l.
 *
 * Hojny et al. leave F uncontracted, which is invalid when part i is connected only outside C.
 */
import { type Constraint, type CutSeparator, sum, type Variable } from '../../../model/index.js';
import { type AssignmentVariables, type EdgeVariables, fixedLabels } from '../formulations/variables.js';
import { type Labels, piecesOf } from '../partition.js';

export function globalBoundedEdgeCut({ graph, parts, y }: EdgeVariables): Constraint {
  return sum(y).atMost(graph.edgeCount - graph.vertexCount + parts);
}

export function localBoundedEdgeCuts(variables: AssignmentVariables): CutSeparator {
  return {
    kind: 'cuts',
    name: 'local-bounded-edge-cuts',
    scope: 'local',
    *separate(node) {
      const fixed = fixedLabels(variables, node);
      for (const part of new Set(fixed)) if (part >= 0) yield* cutsAround(variables, fixed, part);
    },
  };
}

function* cutsAround({ graph, parts, y }: EdgeVariables, fixed: Labels, part: number): Generator<Constraint> {
  const { tail, head } = graph;
  const pieces = piecesOf(graph, (edge) => fixed[tail[edge]] !== part && fixed[head[edge]] !== part);
  const components = new Map<number, { size: number; edges: Variable[] }>();
  const home = new Map<number, number>();
  fixed.forEach((label, vertex) => {
    if (label === part) return;
    const root = pieces.find(vertex);
    const component = components.get(root) ?? { size: 0, edges: [] };
    component.size++;
    components.set(root, component);
    if (label >= 0) home.set(label, root);
  });
  y.forEach((cut, edge) => {
    const end = fixed[tail[edge]] === part ? head[edge] : tail[edge];
    if (fixed[end] !== part) components.get(pieces.find(end))?.edges.push(cut);
  });
  for (const [root, { size, edges }] of components) {
    const elsewhere = [...home.values()].filter((other) => other !== root).length;
    const most = edges.length - size - 1 + parts - elsewhere;
    if (most < edges.length) yield sum(edges).atMost(most);
  }
}
