import { type Formulation, withRows } from '../../model/formulation.js';
import type { Model } from '../../model/model.js';
import type { Indicator, OrderedSet, ProductTerm } from '../../model/statement.js';
import { InputError } from '../../support/errors.js';
import { portableNames } from './portable-names.js';

/** A row of the formulation, or one side of it. */
export interface ExportRow {
  readonly name: string;
  readonly row: number;
  readonly lower: number;
  readonly upper: number;
  readonly indicator?: Indicator;
}

/** What the LP and MPS writers share. */
export interface LinearExport {
  readonly formulation: Formulation;
  readonly columnNames: readonly string[];
  readonly rows: readonly ExportRow[];
  readonly products: readonly ProductTerm[];
  readonly sets: readonly OrderedSet[];
}

/** Rows without a side are left out, and a range that the format cannot hold becomes two rows. */
export function linearExport(model: Model, holdsRange: (lower: number, upper: number) => boolean): LinearExport {
  if (model.matrices.length > 0) throw new InputError('a model with matrix variables can only be written as SDPA');
  const { formulation: linear, products, indicators, sets } = model.statement();
  const formulation = withRows(
    linear,
    indicators.map(({ row }) => row),
  );
  const rows = [...model.rows, ...indicators].flatMap(({ name }, row): ExportRow[] => {
    const indicator = indicators[row - linear.rows.count];
    const [lower, upper] = [formulation.rows.lower[row], formulation.rows.upper[row]];
    if (lower === -Infinity && upper === Infinity) return [];
    const isRange = lower !== upper && Number.isFinite(lower) && Number.isFinite(upper);
    if (!isRange || (!indicator && holdsRange(lower, upper))) return [{ name, row, lower, upper, indicator }];
    return [
      { name: `${name}_lower`, row, lower, upper: Infinity, indicator },
      { name: `${name}_upper`, row, lower: -Infinity, upper, indicator },
    ];
  });
  const rowNames = portableNames([...rows, ...sets].map(({ name }) => name));
  return {
    formulation,
    columnNames: portableNames(model.variables.map(({ name }) => name)),
    rows: rows.map((row, position) => ({ ...row, name: rowNames[position] })),
    products,
    sets: sets
      .map((set, position) => ({ ...set, name: rowNames[rows.length + position] }))
      .filter(({ columns }) => columns.length > 0),
  };
}
