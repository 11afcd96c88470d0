// Why a model has no solution: a deletion filter. It leaves out constraints, in ever larger or smaller groups, for as
// long as the rest stays infeasible. So it holds a conflict at every moment, and an irreducible one at the end.
import { rowKey } from '../model/feasibility.js';
import { packRows, type SparseRow, unpackRow, withColumns, withoutObjective } from '../model/formulation.js';
import { formatIndicator, formatRow, formatSet } from '../model/listing.js';
import { formatRange } from '../model/notation.js';
import type { Conflict } from '../model/result.js';
import type { Indicator, OrderedSet, Statement } from '../model/statement.js';
import { Run } from '../support/run.js';
import { leastViolation } from './evidence/ray-models.js';
import { type Context, solveStatement } from './solve-statement.js';

/** Without bounds on its integers, a search may never end. After so many nodes, the constraints in doubt are kept. */
const NODES_WITHOUT_BOUNDS = 20_000;

type Member =
  | { readonly name?: string; readonly row: SparseRow }
  | { readonly indicator: Indicator }
  | { readonly set: OrderedSet }
  | { readonly column: number; readonly side: 'lower' | 'upper' };

/** `undefined` if the rows and bounds, lazy ones included, have a solution, so that another plug-in is to blame. */
export function findConflict(
  statement: Statement,
  rowNames: readonly string[],
  context: Context,
  run: Run,
): Promise<Conflict | undefined> {
  return new DeletionFilter(statement, context, run).find(rowNames);
}

class DeletionFilter {
  private readonly context: Context;
  private isIrreducible = true;

  constructor(
    private readonly statement: Statement,
    private readonly original: Context,
    private readonly run: Run,
  ) {
    const describe = (kind: string): string => `a ${kind} of the conflict`;
    this.context = { ...original, describe, plugins: original.plugins.reducedTo('none') };
  }

  async find(rowNames: readonly string[]): Promise<Conflict | undefined> {
    const { formulation, indicators, sets } = this.statement;
    const { plugins } = this.original;
    const lazyRows = new Map(plugins.lazyRows.map((row) => [rowKey(row), row]));
    const linear = [
      ...Array.from(lazyRows.values(), (row) => ({ row })),
      ...rowNames.map((name, position) => ({ name, row: unpackRow(formulation.rows, position) })),
    ];
    const all: Member[] = [
      ...linear,
      ...indicators.map((indicator) => ({ indicator })),
      ...sets.map((set) => ({ set })),
    ];
    const withBounds = (rows: readonly Member[]): Member[] => [...rows, ...this.boundsIn(rows).flat()];

    const suspects = await this.suspectsAmong(linear);
    const isNarrowed = suspects && (await this.isInfeasible(withBounds(suspects)));
    if (!isNarrowed && !plugins.isEmpty && (await this.isInfeasible(withBounds(all))) === false) return undefined;
    const rows = (
      await this.filter(
        (isNarrowed ? suspects : all).map((row) => [row]),
        withBounds,
        isNarrowed,
      )
    ).flat();
    const withRows = (bounds: readonly Member[]): Member[] => [...rows, ...bounds];
    // Whole ranges go first, so that the conflict is irreducible also to a reader who sees only their names.
    const ranges = await this.filter(this.boundsIn(rows), withRows, isNarrowed);
    const single = ranges.filter((sides) => sides.length === 1).flat();
    const paired = ranges.filter((sides) => sides.length === 2).flat();
    const sides = await this.filter(
      paired.map((side) => [side]),
      (kept) => withRows([...single, ...kept]),
      true,
    );
    return this.named(rows, new Set([...single, ...sides.flat()]), ranges);
  }

  /** The rows that a Farkas proof uses, if the relaxation has no solution. That is most of the answer, for one LP. */
  private async suspectsAmong(linear: readonly { readonly row: SparseRow }[]): Promise<Member[] | undefined> {
    const formulation = leastViolation({ ...this.statement.formulation, rows: packRows(linear.map(({ row }) => row)) });
    const relaxation = { formulation, products: [], indicators: [], sets: [] };
    const { duals, objective } = await solveStatement(relaxation, this.context, new Run(this.run.nested()));
    return duals && Number(objective) > 0
      ? linear.filter((_, position) => Math.abs(duals[position]) > 1e-9)
      : undefined;
  }

  /** Keeps the groups without which `complete(rest)` has a solution. Where most will be kept, it starts with one at a time. */
  private async filter(
    groups: readonly Member[][],
    complete: (rest: Member[]) => Member[],
    keepsMost?: boolean,
  ): Promise<Member[][]> {
    const kept: Member[][] = [];
    let waiting = groups;
    for (let size = keepsMost ? 1 : Math.ceil(groups.length / 2); waiting.length > 0; ) {
      if (this.run.stopReason()) {
        this.isIrreducible = false;
        break;
      }
      const rest = waiting.slice(size);
      const isInfeasible = await this.isInfeasible(complete([...kept, ...rest].flat()));
      if (isInfeasible) {
        waiting = rest;
        size = Math.min(2 * size, rest.length);
      } else if (size > 1) {
        size >>= 1;
      } else {
        if (isInfeasible === undefined) this.isIrreducible = false;
        kept.push(waiting[0]);
        waiting = rest;
      }
    }
    return [...kept, ...waiting];
  }

  /** The finite sides of each column that the rows hold, or whose own bounds cross. An indicator's binary keeps its own. */
  private boundsIn(rows: readonly Member[]): Member[][] {
    const { columns } = this.statement.formulation;
    const used = new Set([
      ...rows.flatMap(columnsOf),
      ...[...columns.lower.keys()].filter((column) => columns.lower[column] > columns.upper[column]),
    ]);
    const switches = new Set(rows.map((member) => ('indicator' in member ? member.indicator.column : -1)));
    const isImplied = (column: number, side: 'lower' | 'upper'): boolean =>
      switches.has(column) && columns[side][column] === Number(side === 'upper');
    return [...used]
      .sort((a, b) => a - b)
      .map((column) =>
        (['lower', 'upper'] as const)
          .filter((side) => Number.isFinite(columns[side][column]) && !isImplied(column, side))
          .map((side) => ({ column, side })),
      )
      .filter((sides) => sides.length > 0);
  }

  /** `undefined` when the solve did not tell. */
  private async isInfeasible(members: readonly Member[]): Promise<boolean | undefined> {
    const formulation = withoutObjective(this.statement.formulation);
    const { columns } = formulation;
    const bounds = { lower: columns.lower.map(() => -Infinity), upper: columns.upper.map(() => Infinity) };
    const integer = new Uint8Array(columns.count);
    const parts = { rows: [] as SparseRow[], indicators: [] as Indicator[], sets: [] as OrderedSet[] };
    for (const member of members) {
      for (const column of columnsOf(member)) integer[column] = columns.integer[column];
      if ('side' in member) bounds[member.side][member.column] = columns[member.side][member.column];
      else if ('set' in member) parts.sets.push(member.set);
      else if ('indicator' in member) parts.indicators.push(member.indicator);
      else parts.rows.push(member.row);
    }
    for (const { column } of parts.indicators) {
      bounds.lower[column] = Math.max(0, bounds.lower[column]);
      bounds.upper[column] = Math.min(1, bounds.upper[column]);
    }
    const mayNotEnd = integer.some((flag, column) => flag && bounds.upper[column] - bounds.lower[column] === Infinity);
    const reduced = { ...withColumns(formulation, { ...bounds, integer }), rows: packRows(parts.rows) };
    const run = new Run(this.run.nested({ nodeLimit: mayNotEnd ? NODES_WITHOUT_BOUNDS : Infinity }));
    const { status, point } = await solveStatement({ ...parts, formulation: reduced, products: [] }, this.context, run);
    return point ? false : status === 'infeasible' || undefined;
  }

  private named(rows: readonly Member[], sides: ReadonlySet<Member>, ranges: readonly Member[][]): Conflict {
    const { nameOf } = this.context.plugins.model;
    const { columns } = this.statement.formulation;
    const texts = rows.map((member) => {
      if ('set' in member) return [member.set.name, formatSet(member.set, nameOf)];
      if ('indicator' in member) return [member.indicator.name, formatIndicator(member.indicator, nameOf)];
      return 'row' in member ? [member.name, formatRow(member.row, nameOf)] : [];
    });
    const bounds = ranges.map((range) => {
      const [column] = columnsOf(range[0]);
      const has = (side: string): boolean =>
        range.some((each) => sides.has(each) && 'side' in each && each.side === side);
      const [lower, upper] = [
        has('lower') ? columns.lower[column] : -Infinity,
        has('upper') ? columns.upper[column] : Infinity,
      ];
      return [nameOf(column), formatRange(nameOf(column), lower, upper)];
    });
    return {
      rows: texts.map(([name, text]) => name ?? (text as string)),
      bounds: bounds.map(([name]) => name),
      constraints: [...texts.map(([name, text]) => `${name ?? 'lazy'}: ${text}`), ...bounds.map(([, text]) => text)],
      irreducible: this.isIrreducible,
    };
  }
}

function columnsOf(member: Member): readonly number[] {
  if ('side' in member) return [member.column];
  if ('set' in member) return member.set.columns;
  return 'indicator' in member ? [member.indicator.column, ...member.indicator.row.index] : member.row.index;
}
