import { dot, type Expression, sum, type Variable } from '../../model/expression.js';
import type { Sense } from '../../model/formulation.js';
import { Model } from '../../model/model.js';
import type { ProductTerm } from '../../model/statement.js';
import { InputError } from '../../support/errors.js';
import { quote, type Warn } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import { checkLimit } from '../limits.js';

/** Solvers write infinity as a number of at least this size. */
const HUGE = 1e20;

export interface DraftColumn {
  readonly position: number;
  /** Absent until the file gives it. */
  lower?: number;
  upper?: number;
  integer: boolean;
  /** May also be 0, outside its bounds. */
  semiContinuous: boolean;
}

export interface DraftTerms {
  readonly columns: number[];
  readonly coefficients: number[];
}

export interface DraftRow extends DraftTerms {
  readonly name: string | undefined;
  lower: number;
  upper: number;
  /** The row holds only where this column has this value. */
  indicator?: { readonly column: number; readonly value: 0 | 1 };
}

/** A special ordered set. The weights give the order. */
export interface DraftSet {
  readonly name: string | undefined;
  readonly type: 1 | 2;
  readonly members: { readonly column: number; readonly weight: number }[];
}

/** A model as LP and MPS files give it: bounds and types come after the rows that use the variables. */
export class LinearDraft {
  sense: Sense = 'minimize';
  offset = 0;
  objective: DraftTerms = { columns: [], coefficients: [] };
  readonly columns = new Map<string, DraftColumn>();
  readonly sets: DraftSet[] = [];
  private readonly products: ProductTerm[] = [];
  private readonly rows: DraftRow[] = [];
  private termCount = 0;

  /** The column of that name, made if it is new. */
  column(name: string): DraftColumn {
    let column = this.columns.get(name);
    if (!column) {
      checkLimit('variables', this.columns.size + 1);
      column = { position: this.columns.size, integer: false, semiContinuous: false };
      this.columns.set(name, column);
    }
    return column;
  }

  addTerm(terms: DraftTerms, { position }: DraftColumn, coefficient: number): void {
    checkLimit('non-zeros', ++this.termCount);
    terms.columns.push(position);
    terms.coefficients.push(coefficient);
  }

  /** Adds to the objective. */
  addProduct(first: number, second: number, coefficient: number): void {
    checkLimit('non-zeros', ++this.termCount);
    this.products.push({ first, second, coefficient });
  }

  addRow(row: DraftRow): void {
    checkLimit('rows', this.rows.length + 1);
    this.rows.push(row);
  }

  toModel(warn: Warn): Model {
    const model = new Model();
    const variables = [...this.columns].map(([name, column]) => {
      const { lower = 0, upper = Infinity } = column;
      if (lower > upper) warn(`the lower bound of ${quote(name)} is above its upper bound`);
      const bounds = column.semiContinuous
        ? { lower: Math.min(lower, 0), upper: Math.max(upper, 0) }
        : { lower, upper };
      return column.integer ? model.integer(name, bounds) : model.continuous(name, bounds);
    });
    const expression = ({ columns, coefficients }: DraftTerms): Expression =>
      dot(
        coefficients,
        columns.map((column) => variables[column]),
      );
    const products = this.products.map(({ first, second, coefficient }) =>
      variables[first].times(variables[second]).times(coefficient),
    );
    model[this.sense](sum(expression(this.objective), this.offset, products));
    for (const { indicator, ...row } of this.rows) {
      const constraint = expression(row).between(row.lower, row.upper);
      if (indicator) model.addIndicator(variables[indicator.column], indicator.value, constraint, row.name);
      else model.add(constraint, row.name);
    }
    for (const set of this.sets) {
      model[`addSos${set.type}`](
        inOrder(set).map((column) => variables[column]),
        set.name,
      );
    }
    for (const column of this.columns.values()) {
      if (column.semiContinuous) this.addSwitch(model, variables[column.position], column, warn);
    }
    return model;
  }

  /** Ties a semi-continuous variable to a new binary one that is 0 when it is. */
  private addSwitch(model: Model, variable: Variable, { lower = 0, upper = Infinity }: DraftColumn, warn: Warn): void {
    if (lower <= 0 && upper >= 0) return;
    if (!Number.isFinite(upper - lower)) {
      throw new InputError(`the semi-continuous variable ${quote(variable.name)} needs finite bounds`);
    }
    let name = `${variable.name}#on`;
    while (this.columns.has(name)) name += '_';
    const on = model.binary(name);
    model.add(variable.atLeast(on.times(lower)));
    model.add(variable.atMost(on.times(upper)));
    warn(`the semi-continuous variable ${quote(variable.name)} is modelled with the binary variable ${quote(name)}`);
  }
}

function inOrder({ name, type, members }: DraftSet): number[] {
  const sorted = members.toSorted((a, b) => a.weight - b.weight);
  if (type === 2 && sorted.some(({ weight }, position) => weight === sorted[position + 1]?.weight)) {
    throw new InputError(`two members of the SOS2 set ${quote(name ?? '')} have the same weight, so it has no order`);
  }
  return sorted.map(({ column }) => column);
}

/** A bound or side, which may be infinite; NaN if it is no number. */
export function parseBound(text: string): number {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const value = parseReal(text);
  return Math.abs(value) >= HUGE ? value * Infinity : value;
}
