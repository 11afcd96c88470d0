// What a user has made of the model, in terms that a search over partitions can follow.
import { clamp } from '../../../linalg/vector.js';
import { type Columns, type SparseRow, senseSign } from '../../../model/formulation.js';
import type { Assignment, PointView, Variable } from '../../../model/index.js';
import type { AssignmentVariables } from '../formulations/variables.js';
import type { PartitionRow } from '../limits/heuristics/row-penalties.js';
import type { SymmetricModel } from '../symmetry/symmetric-model.js';

/** A row on single vertices must hold them where they are; one on many may be broken on the way. */
const FIRMNESS = { short: 10, long: 0.1 };
const LONGEST_SHORT_ROW = 4;

export class UserChanges {
  /** By edge: what cutting it gains under the present objective. */
  readonly weight: Float64Array;
  /** The new rows and the fixed variables. Variables of the user's own count for whatever suits a row. */
  readonly rows: PartitionRow[];
  private readonly columns: Columns;
  private readonly sign: number;
  /** The user's own variables, each with the rows that it is in. */
  private readonly others = new Map<Variable, SparseRow[]>();

  constructor(model: SymmetricModel, { x, y }: AssignmentVariables, ownColumns: number) {
    const { formulation } = model.statement();
    const { cost, lower, upper } = formulation.columns;
    this.columns = formulation.columns;
    this.sign = senseSign(formulation);
    this.weight = Float64Array.from(y, ({ column }) => -this.sign * cost[column]);

    const places = new Map(
      x.flatMap((inPart, part) => inPart.map(({ column }, vertex) => [column, [vertex, part] as const])),
    );
    const edges = new Map(y.map(({ column }, edge) => [column, edge]));
    const variables = new Map(model.variables.map((variable) => [variable.column, variable]));
    const fixings = [...places.keys(), ...edges.keys()]
      .filter((column) => lower[column] === upper[column])
      .map((column) => ({ index: [column], value: [1], lower: lower[column], upper: upper[column] }));
    this.rows = [...model.addedRows, ...fixings].map((row) => {
      const inPart: [number, number, number][] = [];
      const isCut: [number, number][] = [];
      const sides = { lower: row.lower, upper: row.upper };
      for (const [term, column] of row.index.entries()) {
        const [coefficient, place, edge, variable] = [
          row.value[term],
          places.get(column),
          edges.get(column),
          variables.get(column),
        ];
        if (place) inPart.push([...place, coefficient]);
        else if (edge !== undefined) isCut.push([edge, coefficient]);
        else if (coefficient !== 0) {
          sides.lower -= coefficient * (coefficient > 0 ? upper : lower)[column];
          sides.upper -= coefficient * (coefficient > 0 ? lower : upper)[column];
          if (!variable || column < ownColumns) continue;
          if (!this.others.has(variable)) this.others.set(variable, []);
          this.others.get(variable)?.push(row);
        }
      }
      return {
        inPart,
        isCut,
        ...sides,
        firmness: row.index.length > LONGEST_SHORT_ROW ? FIRMNESS.long : FIRMNESS.short,
      };
    });
  }

  /** Adds the user's own variables to a partition's point. Each in turn leaves its LP value for the best that its rows allow. */
  complete(partition: Assignment, relaxation: PointView): Assignment {
    if (this.others.size === 0) return partition;
    const { count, cost, lower, upper, integer } = this.columns;
    const pairs = [...partition];
    const point = new Float64Array(count);
    for (const [{ column }, value] of pairs) point[column] = value;
    for (const variable of this.others.keys()) point[variable.column] = relaxation.value(variable);
    for (const [variable, rows] of this.others) {
      const { column } = variable;
      let [least, most] = [lower[column], upper[column]];
      for (const { index, value, ...sides } of rows) {
        const rest = index.reduce(
          (total, other, term) => (other === column ? total : total + value[term] * point[other]),
          0,
        );
        const ends = [sides.lower, sides.upper].map((side) => (side - rest) / value[index.indexOf(column)]);
        least = Math.max(least, Math.min(...ends));
        most = Math.min(most, Math.max(...ends));
      }
      if (integer[column])
        [least, most] = [Math.ceil(least - relaxation.tolerance), Math.floor(most + relaxation.tolerance)];
      const cheapest = this.sign * cost[column] > 0 ? least : most;
      const kept = integer[column] ? Math.round(point[column]) : point[column];
      point[column] = clamp(cost[column] !== 0 && Number.isFinite(cheapest) ? cheapest : kept, least, most);
      pairs.push([variable, point[column]]);
    }
    return pairs;
  }
}
