// A QUBO as the Max-Cut instance with one more vertex.
//
// Let y mark the cut edges and x_i = y_ri for the reference vertex r. Then 2 x_i x_j = y_ri + y_rj - y_ij, so a term
// 2q x_i x_j is the weight that a cut takes from an edge ij of weight -q and the edges ri and rj of weight q.
import { simpleGraph } from '../../graph/simple-graph.js';
import type { Sense } from '../../model/formulation.js';
import { InputError } from '../../support/errors.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import { REFERENCE_VERTEX } from './qubo-answer.js';

/** `constant + factor * x[variable]` for a binary x: the variable itself, its negation, or a spin. */
export interface Literal {
  readonly variable: number;
  readonly constant: number;
  readonly factor: number;
}

export function plain(variable: number): Literal {
  return { variable, constant: 0, factor: 1 };
}

/** A polynomial of degree two in binary variables. Terms that repeat add up. */
export class QuboDraft {
  private offset = 0;
  private readonly linear = new Map<number, number>();
  private readonly products = { tails: [] as number[], heads: [] as number[], weights: [] as number[] };

  constructor({ weight, vertices }: ReadContext) {
    if (weight === null) throw new InputError('a QUBO cannot be read without its weights');
    if (vertices !== undefined) throw new InputError('--vertices does not apply to a QUBO');
  }

  /** Adds the coefficient times up to two literals. */
  add(coefficient: number, first?: Literal, second?: Literal): void {
    this.offset += coefficient * (first?.constant ?? 1) * (second?.constant ?? 1);
    if (!first) return;
    this.addLinear(first.variable, coefficient * first.factor * (second?.constant ?? 1));
    if (!second) return;
    this.addLinear(second.variable, coefficient * second.factor * first.constant);
    const product = coefficient * first.factor * second.factor;
    if (first.variable === second.variable) {
      this.addLinear(first.variable, product);
      return;
    }
    const { tails, heads, weights } = this.products;
    checkLimit('edges', tails.push(first.variable));
    heads.push(second.variable);
    weights.push(product / 2);
  }

  /** The cut weighs the objective without its constant, negated if that is minimised. */
  toMaxCut(names: readonly string[], sense: Sense): GraphDraft {
    if (names.includes(REFERENCE_VERTEX)) throw new InputError(`a variable cannot be named "${REFERENCE_VERTEX}"`);
    if (!Number.isFinite(this.offset)) throw new InputError('the coefficients overflow when added up');
    const { graph } = simpleGraph(names.length, { ...this.products, undirected: true });
    const sign = sense === 'maximize' ? 1 : -1;
    const rowSums = Float64Array.from(names, (_, variable) => this.linear.get(variable) ?? 0);
    const draft = new GraphDraft();
    draft.names = [REFERENCE_VERTEX, ...names];
    draft.qubo = this.offset === 0 ? { sense } : { sense, offset: this.offset };
    graph.weight.forEach((value, edge) => {
      const [row, column] = [graph.tail[edge], graph.head[edge]];
      rowSums[row] += value;
      rowSums[column] += value;
      if (value !== 0) draft.addEdge(row + 1, column + 1, -sign * value);
    });
    rowSums.forEach((total, row) => {
      if (total !== 0) draft.addEdge(0, row + 1, sign * total);
    });
    return draft;
  }

  private addLinear(variable: number, coefficient: number): void {
    if (coefficient !== 0) this.linear.set(variable, (this.linear.get(variable) ?? 0) + coefficient);
  }
}
