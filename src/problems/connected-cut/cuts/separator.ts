/**
 * The separator inequalities of the cut formulation at fractional points, by maximum flow with x as vertex capacities.
 * One end may be taken as the vertex of largest x: a violated separator lacks it, and cuts it off from one of its ends.
 */
import { FlowNetwork } from '../../../graph/max-flow.js';
import type { CutSeparator } from '../../../model/index.js';
import { separatorRow } from '../formulations/cut.js';
import { type AssignmentVariables, indexOfLargest, valuesOf, WORK_LIMIT } from '../formulations/variables.js';

const LEAST_VIOLATION = 0.01;

export function separatorCuts(variables: AssignmentVariables): CutSeparator {
  const { graph, parts, x } = variables;
  const { vertexCount, edgeCount, tail, head } = graph;
  const entry = (vertex: number): number => vertex;
  const exit = (vertex: number): number => vertexCount + vertex;
  return {
    kind: 'cuts',
    name: 'separator-cuts',
    scope: 'global',
    *separate(point) {
      for (const inPart of x) {
        const share = valuesOf(inPart, point);
        const network = new FlowNetwork(2 * vertexCount);
        for (const [vertex, capacity] of share.entries()) network.addArc(entry(vertex), exit(vertex), capacity);
        for (let edge = 0; edge < edgeCount; edge++) {
          network.addArc(exit(tail[edge]), entry(head[edge]), 2);
          network.addArc(exit(head[edge]), entry(tail[edge]), 2);
        }
        const u = indexOfLargest(share);
        let flowsLeft = Math.ceil(WORK_LIMIT / (parts * (vertexCount + 4 * edgeCount)));
        for (let v = 0; v < vertexCount && flowsLeft > 0; v++) {
          const needed = share[u] + share[v] - 1 - LEAST_VIOLATION;
          if (v === u || needed <= 0) continue;
          flowsLeft--;
          const reached = network.minimumCut(exit(v), entry(u), needed);
          if (reached) yield separatorRow(variables, inPart, (vertex) => reached(exit(vertex)), [v, u]);
        }
      }
    },
  };
}
