// The next best solution is the best that differs from all before it in some integer variable.
import { BINARY, type Column, withMoreColumns, withRows } from '../model/formulation.js';
import type { Status } from '../model/outcome.js';
import type { Indicator, Statement } from '../model/statement.js';
import { Run } from '../support/run.js';
import type { Attempt } from './attempt.js';
import { type Context, solveStatement } from './solve-statement.js';

export interface Ranking {
  /** After the best, each as good as any that is left. */
  readonly others: readonly Pick<Attempt, 'point' | 'objective'>[];
  readonly nodes: number;
  /** Why there may be better ones than the last, or more. */
  readonly cutShort?: Status;
}

export async function nextBest(
  statement: Statement,
  best: Attempt,
  count: number,
  context: Context,
  run: Run,
): Promise<Ranking> {
  const own = statement.formulation.columns;
  const integers = [...own.integer.keys()].filter((column) => own.integer[column]);
  const others: Ranking['others'][number][] = [];
  // The other plug-ins may keep only one of several equally good solutions, or only the best.
  const lazyOnly = { ...context, plugins: context.plugins.reducedTo('lazy') };
  let [rest, last, nodes] = [statement, best, 0];
  while (last.point && last.status === 'optimal' && others.length < count) {
    rest = excluding(rest, integers, last.point);
    const nodeLimit = Math.max(0, run.nodeLimit - best.nodes - nodes);
    last = await solveStatement(rest, lazyOnly, new Run(run.nested({ nodeLimit })));
    nodes += last.nodes;
    if (last.point) others.push({ point: last.point.slice(0, own.count), objective: last.objective });
  }
  return {
    others,
    nodes,
    cutShort: last.status === 'optimal' || last.status === 'infeasible' ? undefined : last.status,
  };
}

/** The distances from the point add up to 1 or more. Inside a range, two binaries stand for a step down and a step up. */
function excluding(statement: Statement, integers: readonly number[], point: Float64Array): Statement {
  const { formulation } = statement;
  const { lower, upper, count } = formulation.columns;
  const row = { index: [] as number[], value: [] as number[], lower: 1, upper: Infinity };
  const steps: Column[] = [];
  const indicators: Indicator[] = [];
  for (const column of integers) {
    const at = point[column];
    if (at === lower[column] || at === upper[column]) {
      const sign = at === lower[column] ? 1 : -1;
      row.index.push(column);
      row.value.push(sign);
      row.lower += sign * at;
      continue;
    }
    for (const sign of [-1, 1]) {
      const step = count - 1 + steps.push(BINARY);
      row.index.push(step);
      row.value.push(1);
      indicators.push({
        name: '',
        column: step,
        value: 1,
        row: { index: [column], value: [sign], lower: sign * at + 1, upper: Infinity },
      });
    }
  }
  const extended = withRows(withMoreColumns(formulation, steps), [row]);
  return { ...statement, formulation: extended, indicators: [...statement.indicators, ...indicators] };
}
