import type { Sense } from '../../model/formulation.js';
import type { GraphResult, Partition } from '../../problems/problem.js';

/** The vertex whose side of the cut stands for the value 0. */
export const REFERENCE_VERTEX = 'reference';

/** What links a Max-Cut graph to the QUBO it was made from. */
export interface Qubo {
  readonly sense: Sense;
  /** The constant of the objective, which no cut weighs. Absent if 0. */
  readonly offset?: number;
}

/** A Max-Cut result in the terms of the QUBO. */
export interface QuboAnswer extends Pick<Qubo, 'sense'> {
  readonly objective: number | null;
  readonly bound: number | null;
  /** The variables that are 1; `null` without a solution. */
  readonly ones: string[] | null;
}

export function quboAnswer(
  { sense, offset = 0 }: Qubo,
  { objective, bound, solution }: Pick<GraphResult<Partition>, 'objective' | 'bound' | 'solution'>,
): QuboAnswer {
  const signed = (value: number | null): number | null =>
    value === null ? null : offset + (sense === 'minimize' ? -value : value);
  const ones = solution?.parts.filter((part) => !part.includes(REFERENCE_VERTEX)).flat() ?? null;
  return { sense, objective: signed(objective), bound: signed(bound), ones };
}
