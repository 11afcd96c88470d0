import type { CertificateInequality } from './format.js';
import { Refusal, type Statement } from './statement.js';

const MAX_SUBGRAPH = 16;
const MAX_COLORED_SUBGRAPH = 10;

/**
 * Proves an inequality by trying every solution on its subgraph. Returns the most by which rounding may have hidden
 * a violation.
 */
export function proveInequality(statement: Statement, inequality: CertificateInequality, name: string): number {
  const { problem, border } = statement;
  const { subgraph, terms, upper, multiplier } = inequality;
  const refuse = (fault: string): Refusal => new Refusal(`${name} ${fault}`);
  if (multiplier < 0) throw refuse('has a negative multiplier');
  if (subgraph.length > (problem === 'color' ? MAX_COLORED_SUBGRAPH : MAX_SUBGRAPH)) {
    throw refuse('has too many vertices to enumerate');
  }
  if (subgraph.some((row, at) => row >= border || subgraph.indexOf(row) < at)) throw refuse('has a bad vertex');

  // `coefficient[p][q]`, for q <= p, by places in the subgraph.
  const coefficient = subgraph.map((_, p) => new Float64Array(p + 1));
  let perColor = 0;
  let magnitude = 0;
  for (const [i, j, value] of terms) {
    const [p, q] = [subgraph.indexOf(i), subgraph.indexOf(j)];
    const countsColors = problem === 'color' && i === border && j === border;
    // The whole graph may use more colours than the subgraph does.
    if (countsColors && value > 0) throw refuse('fails with enough colours');
    if (countsColors) perColor += value;
    else if (p >= 0 && q >= 0) coefficient[Math.max(p, q)][Math.min(p, q)] += value;
    else throw refuse('has a term outside its subgraph');
    magnitude += Math.abs(value) * (countsColors ? subgraph.length : 1);
  }
  if (!(highest(statement, subgraph, coefficient, perColor) <= upper)) throw refuse('is violated by a solution');
  return (terms.length + subgraph.length) * Number.EPSILON * magnitude;
}

/** The largest left-hand side. A solution labels each vertex: with its side, its membership or its colour. */
function highest(
  statement: Statement,
  subgraph: readonly number[],
  coefficient: Float64Array[],
  perColor: number,
): number {
  const { problem } = statement;
  const excluded = subgraph.map((u) => subgraph.map((v) => statement.excludes(u, v)));
  const labels: number[] = [];
  const entryOf = (a: number, b: number): number => {
    if (problem === 'max-cut') return a === b ? 1 : -1;
    return problem === 'color' ? Number(a === b) : a * b;
  };
  const extend = (p: number, colors: number, sum: number): number => {
    if (p === subgraph.length) return sum + perColor * colors;
    let best = -Infinity;
    for (let label = 0; label <= (problem === 'color' ? colors : 1); label++) {
      labels[p] = label;
      let total = sum;
      let isFeasible = true;
      for (let q = 0; q <= p; q++) {
        const entry = entryOf(label, labels[q]);
        if (entry !== 0 && excluded[p][q]) isFeasible = false;
        total += entry * coefficient[p][q];
      }
      if (isFeasible) best = Math.max(best, extend(p + 1, Math.max(colors, label + 1), total));
    }
    return best;
  };
  return extend(0, 0, 0);
}
