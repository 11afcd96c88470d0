// A cut weighs as much as the stars of one side's vertices, less twice the edges inside that side. So if every star
// weighs an even number of steps, as in a grid with weights of 1 and -1, then so does every cut.
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Precision } from '../../support/precision.js';

/** The precision of the weights, with twice the step where that holds for all cuts. */
export function precisionOfCuts({ vertexCount, tail, head, weight }: CompactGraph, precision: Precision): Precision {
  const step = 2 * precision.step;
  if (step === 0 || !weight.every(Number.isSafeInteger)) return precision;
  const isOdd = new Uint8Array(vertexCount);
  weight.forEach((value, edge) => {
    if (value % step === 0) return;
    isOdd[tail[edge]] ^= 1;
    isOdd[head[edge]] ^= 1;
  });
  return isOdd.includes(1) ? precision : { ...precision, step, resolution: step };
}
