import type { CompactGraph } from '../../../../graph/compact-graph.js';
import { TOLERANCE } from '../../../../model/feasibility.js';
import { type Labels, membersOf } from '../../partition.js';
import type { Limits } from '../limits.js';
import type { LimitedInstance } from '../task.js';

/** A linear row on which part each vertex is in, and on which edges are cut. */
export interface PartitionRow {
  readonly inPart: readonly (readonly [vertex: number, part: number, coefficient: number])[];
  readonly isCut: readonly (readonly [edge: number, coefficient: number])[];
  readonly lower: number;
  readonly upper: number;
  /** The least penalty for a violation by a typical coefficient, in typical weights. */
  readonly firmness: number;
}

/** A group that has been broken is hard to mend, since its vertices drift away from the boundary. */
const GROUP_FIRMNESS = 100;
/** How a row's price changes after a stage that ends with it violated, or met. */
const RISE = 1.5;
const FALL = 0.9;
const MOST_RISE = 1e6;

/** Keeping vertices together and apart, as rows. */
export function groupRows({ together, apart }: Limits, parts: number): PartitionRow[] {
  const row = (inPart: PartitionRow['inPart'], upper: number): PartitionRow => ({
    inPart,
    isCut: [],
    lower: -Infinity,
    upper,
    firmness: GROUP_FIRMNESS,
  });
  return Array.from({ length: together.length + apart.length > 0 ? parts : 0 }, (_, part) => [
    ...together.flatMap(([first, ...rest]) =>
      rest.map((vertex) =>
        row(
          [
            [first, part, 1],
            [vertex, part, -1],
          ],
          0,
        ),
      ),
    ),
    ...apart.map((group) =>
      row(
        group.map((vertex) => [vertex, part, 1]),
        1,
      ),
    ),
  ]).flat();
}

/** Swaps the numbers of parts where the rows prefer that, since moving vertices could hardly do it. */
export function renumbered({ graph, parts }: LimitedInstance, rows: readonly PartitionRow[], labels: Labels): Labels {
  const penalties = new RowPenalties(graph, parts, rows, labels, 1);
  const members = membersOf(labels).map((part) => Int32Array.from(part));
  const swap = (a: number, b: number): number => {
    [members[a], members[b]] = [members[b], members[a]];
    return penalties.move(members[a], members[a].length, a) + penalties.move(members[b], members[b].length, b);
  };
  for (let a = 0; a < parts; a++)
    for (let b = a + 1; b < parts; b++) if (penalties.violated > 0 && swap(a, b) >= 0) swap(a, b);
  return penalties.labels;
}

type Entries = { row: number; coefficient: number }[];

/** Follows the rows' violations while vertices move. Each row has a price, which rises while it stays violated. */
export class RowPenalties {
  violated = 0;
  work = 0;
  readonly labels: Labels;
  private readonly activity: Float64Array;
  private readonly price: Float64Array;
  private readonly leastPrice: Float64Array;
  /** By vertex times parts plus part, and by edge. */
  private readonly ofAssignment = new Map<number, Entries>();
  private readonly ofEdge = new Map<number, Entries>();

  constructor(
    private readonly graph: CompactGraph,
    private readonly parts: number,
    private readonly rows: readonly PartitionRow[],
    labels: Labels,
    typicalWeight: number,
  ) {
    this.labels = labels.slice();
    this.activity = new Float64Array(rows.length);
    this.leastPrice = Float64Array.from(rows, ({ inPart, isCut, firmness }, row) => {
      let magnitude = 0;
      const enter = (entries: Map<number, Entries>, key: number, coefficient: number, isOne: boolean): void => {
        if (!entries.has(key)) entries.set(key, []);
        entries.get(key)?.push({ row, coefficient });
        if (isOne) this.activity[row] += coefficient;
        magnitude += Math.abs(coefficient);
      };
      for (const [vertex, part, coefficient] of inPart)
        enter(this.ofAssignment, vertex * parts + part, coefficient, labels[vertex] === part);
      for (const [edge, coefficient] of isCut)
        enter(this.ofEdge, edge, coefficient, labels[graph.tail[edge]] !== labels[graph.head[edge]]);
      if (this.violation(row) > 0) this.violated++;
      return (firmness * typicalWeight * (inPart.length + isCut.length)) / magnitude || 0;
    });
    this.price = this.leastPrice.slice();
  }

  /** Moves the first `count` vertices of `group`, and returns by how much the penalty rises. */
  move(group: Int32Array, count: number, target: number): number {
    const { labels, parts } = this;
    const { start, neighbor, incidentEdge } = this.graph;
    let rise = 0;
    for (let position = 0; position < count; position++) {
      const vertex = group[position];
      const source = labels[vertex];
      rise += this.add(this.ofAssignment.get(vertex * parts + source), -1);
      rise += this.add(this.ofAssignment.get(vertex * parts + target), 1);
      for (let slot = start[vertex]; this.ofEdge.size > 0 && slot < start[vertex + 1]; slot++) {
        const other = labels[neighbor[slot]];
        if (other === source || other === target)
          rise += this.add(this.ofEdge.get(incidentEdge[slot]), other === source ? 1 : -1);
      }
      labels[vertex] = target;
    }
    return rise;
  }

  adaptPrices(): void {
    const { price, leastPrice } = this;
    for (const [row, least] of leastPrice.entries()) {
      price[row] =
        this.violation(row) > 0 ? Math.min(price[row] * RISE, least * MOST_RISE) : Math.max(price[row] * FALL, least);
    }
    this.work += price.length;
  }

  private add(entries: Entries | undefined, sign: number): number {
    this.work += 4 + 4 * (entries?.length ?? 0);
    if (!entries) return 0;
    let rise = 0;
    for (const { row, coefficient } of entries) {
      const before = this.violation(row);
      this.activity[row] += sign * coefficient;
      const after = this.violation(row);
      rise += this.price[row] * (after - before);
      this.violated += Number(after > 0) - Number(before > 0);
    }
    return rise;
  }

  private violation(row: number): number {
    const { lower, upper } = this.rows[row];
    const excess = Math.max(lower - this.activity[row], this.activity[row] - upper);
    return excess > TOLERANCE / 2 ? excess : 0;
  }
}
