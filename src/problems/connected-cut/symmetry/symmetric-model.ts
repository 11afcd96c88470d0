import { isList } from '../../../model/expression.js';
import type { SparseRow } from '../../../model/formulation.js';
import {
  type AsyncPlugin,
  type Bounds,
  type Constraint,
  Model,
  type Operand,
  type Plugin,
  type Row,
  type Sides,
  type Variable,
} from '../../../model/index.js';

/**
 * A model that withdraws its symmetry handling when it is changed, since that keeps only one of several solutions that
 * were equally good. The parts stay interchangeable if the only change is new rows that treat them all alike.
 */
export class SymmetricModel extends Model {
  /** The number of changes since it was sealed. */
  revision = 0;
  private ofPart: readonly (readonly Variable[])[] = [];
  private forParts: readonly Plugin[] = [];
  private forGraph: readonly Plugin[] = [];
  private readonly newRows = new Map<Row, Constraint>();
  private otherChanges = false;
  private sealed = false;

  /**
   * Attaches the plug-ins that rely on the symmetry of the parts, and of the graph. Changes count from here on.
   * `ofPart` holds every variable that belongs to a part, in the same order for each.
   */
  seal(ofPart: readonly (readonly Variable[])[], forParts: readonly Plugin[], forGraph: readonly Plugin[]): void {
    this.use(...forParts, ...forGraph);
    this.ofPart = ofPart;
    this.forParts = forParts;
    this.forGraph = forGraph;
    this.otherChanges = false;
    this.revision = 0;
    this.sealed = true;
  }

  /** The rows that it has gained since. */
  get addedRows(): SparseRow[] {
    return Array.from(this.newRows.values(), (constraint) => this.compile(constraint));
  }

  override get plugins(): readonly Plugin[] {
    const otherChanges = this.otherChanges || this.hasConditions;
    if (!otherChanges && this.newRows.size === 0) return super.plugins;
    const withdrawn = otherChanges || !this.treatsPartsAlike() ? [...this.forGraph, ...this.forParts] : this.forGraph;
    return super.plugins.filter((plugin) => !withdrawn.includes(plugin));
  }

  override add(constraint: Constraint, name?: string): Row;
  override add(constraints: Iterable<Constraint>, name?: string): Row[];
  override add(given: Constraint | Iterable<Constraint>, name?: string): Row | Row[] {
    const constraints = isList(given) ? [...given] : [given];
    const rows = isList(given) ? super.add(constraints, name) : [super.add(given, name)];
    this.revision++;
    if (this.sealed) for (const [position, row] of rows.entries()) this.newRows.set(row, { ...constraints[position] });
    return isList(given) ? rows : rows[0];
  }

  override remove(item: Row | AsyncPlugin): void {
    super.remove(item);
    this.revision++;
    if (!this.newRows.delete(item)) this.otherChanges = true;
  }

  override use(...plugins: readonly AsyncPlugin[]): void {
    this.change();
    super.use(...plugins);
  }

  override setBounds(variable: Variable, bounds: Bounds): void {
    this.change();
    super.setBounds(variable, bounds);
  }

  override setSides(row: Row, sides: Sides): void {
    this.change();
    super.setSides(row, sides);
  }

  override setCost(variable: Variable, cost: number): void {
    this.change();
    super.setCost(variable, cost);
  }

  override setCoefficient(row: Row, variable: Variable, coefficient: number): void {
    this.change();
    super.setCoefficient(row, variable, coefficient);
  }

  override minimize(objective: Operand): void {
    this.change();
    super.minimize(objective);
  }

  override maximize(objective: Operand): void {
    this.change();
    super.maximize(objective);
  }

  private change(): void {
    this.otherChanges = true;
    this.revision++;
  }

  /** A swap and a rotation generate all permutations of the parts, so it is enough that both map the new rows to themselves. */
  private treatsPartsAlike(): boolean {
    const { ofPart } = this;
    const keysUnder = (move: (part: number) => number): string[] => {
      const image = new Map(
        ofPart.flatMap((own, part) => own.map((variable, place) => [variable, ofPart[move(part)][place]])),
      );
      return [...this.newRows.values()].map(({ expression, lower, upper }) => {
        const { variables, coefficients, constant } = expression.expand();
        const terms = variables.map(
          (variable, term) => `${(image.get(variable) ?? variable).column}:${coefficients[term]}`,
        );
        return [lower - constant, upper - constant, ...terms.sort()].join();
      });
    };
    const rows = new Set(keysUnder((part) => part));
    const moves = [(part: number) => (part + 1) % ofPart.length, (part: number) => (part < 2 ? 1 - part : part)];
    return ofPart.length < 2 || moves.every((move) => keysUnder(move).every((key) => rows.has(key)));
  }
}
