// From the user's limits, by name and in the user's units, to those that the methods work with.
import * as z from 'zod';
import type { NamedGraph } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import { vertexNumbers } from '../../../graph/vertex-attributes.js';
import { absoluteSum } from '../../../linalg/vector.js';
import { InputError } from '../../../support/errors.js';
import { asWholeNumbers } from '../../../support/precision.js';
import { type Labels, membersOf } from '../partition.js';
import { type Limits, noLimits, partSizes, totalOf } from './limits.js';

/** The sense of a connected cut, and what its parts must meet beyond being connected. */
export interface PartitionOptions {
  /** True asks for the lightest cut. Default false. */
  readonly minimize?: boolean;
  /** The node attribute that holds sizes, of any sign. Default: 1 for each node. */
  readonly size?: string;
  /** The least size of a part. */
  readonly minSize?: number;
  /** The greatest size of a part. */
  readonly maxSize?: number;
  /** Each part's size lies within this share of the mean: 0.05 is 5% either way. */
  readonly balance?: number;
  /** Groups of nodes. Each group lies within one part. */
  readonly together?: readonly (readonly (string | number)[])[];
  /** Groups of nodes. No two of a group share a part. */
  readonly apart?: readonly (readonly (string | number)[])[];
}

const GROUPS_EXPECTED = { error: 'expected a list of groups of nodes, such as [["a", "b"]]' };
const groups = z.array(z.array(z.union([z.string(), z.number()]), GROUPS_EXPECTED), GROUPS_EXPECTED).optional();

export const partitionOptionsShape = {
  minimize: z.boolean().optional(),
  size: z.string().optional(),
  minSize: z.union([z.number(), z.literal(-Infinity)], { error: 'expected a number' }).optional(),
  maxSize: z.union([z.number(), z.literal(Infinity)], { error: 'expected a number' }).optional(),
  balance: z.number().nonnegative().optional(),
  together: groups,
  apart: groups,
};

/** Sizes that no scale makes whole are rounded to multiples of their total over this. */
const FINEST_UNITS = 2 ** 50;
/** A limit that misses a whole number by this share of itself does so by rounding alone. */
const ROUNDING = 4 * Number.EPSILON;

/** The options that ask for something, and no others; `undefined` if there are none. */
export function partitionOptionsOf(options: PartitionOptions): PartitionOptions | undefined {
  const asked = Object.entries(options).filter(
    ([name, value]) =>
      Object.hasOwn(partitionOptionsShape, name) &&
      (Array.isArray(value) ? value.length > 0 : ![undefined, false, Infinity, -Infinity].includes(value)),
  );
  return asked.length > 0 ? Object.fromEntries(asked) : undefined;
}

/** The limits as the user stated them, but in whole units and by vertex. */
export class StatedLimits {
  readonly size: Float64Array;
  /** Units to the user's 1. */
  readonly scale: number;
  readonly least: number;
  readonly most: number;
  /** Groups that overlap have been joined. */
  readonly together: number[][];
  readonly apart: number[][];
  /** The user's sizes, where `size` only comes near them. */
  private readonly unrounded?: Float64Array;

  constructor(
    graph: NamedGraph,
    private readonly parts: number,
    { size: attribute, minSize = -Infinity, maxSize = Infinity, balance, together = [], apart = [] }: PartitionOptions,
  ) {
    const { vertexCount } = graph;
    const given =
      attribute === undefined ? new Float64Array(vertexCount).fill(1) : vertexNumbers(graph, attribute, 'size');
    const magnitude = absoluteSum(given);
    const finest = FINEST_UNITS / magnitude;
    if (magnitude > 0 && !(finest > 0 && finest < Infinity))
      throw new InputError('option "size": the sizes are too large or too small to add up');
    const whole = asWholeNumbers(given);
    const isExact = whole !== undefined && whole.scale <= 2 * finest;
    this.scale = isExact ? whole.scale : finest;
    this.size = isExact ? whole.terms : given.map((each) => Math.round(each * finest));
    if (!isExact) this.unrounded = given;

    const mean = totalOf(this.size) / parts;
    const spread = balance === undefined ? Infinity : balance * Math.abs(mean);
    // Each size, and so the mean, has been rounded by half a unit at most.
    const allowance = isExact ? 0 : vertexCount * (1 + (balance ?? 0));
    const [low, high] = [mean - spread, mean + spread].map((limit) => wholeIfNear(limit, Math.abs(mean) + spread));
    this.least = Math.ceil(Math.max(wholeIfNear(minSize * this.scale), low) - allowance);
    this.most = Math.floor(Math.min(wholeIfNear(maxSize * this.scale), high) + allowance);

    this.together = joined(vertexCount, vertexGroups(graph, together, 'together'));
    this.apart = vertexGroups(graph, apart, 'apart');
  }

  get limits(): Limits {
    const { size, parts, together, apart } = this;
    const total = totalOf(size);
    // No part is empty, so none is smaller than all negative sizes or, without any, the least size; and likewise above.
    const lowest = totalOf(size.filter((each) => each < 0)) || size.reduce((a, b) => Math.min(a, b), Infinity);
    const highest = totalOf(size.filter((each) => each > 0)) || size.reduce((a, b) => Math.max(a, b), -Infinity);
    if (this.least <= lowest && this.most >= highest) return { ...noLimits(size.length), together, apart };
    const least = Math.max(this.least, lowest);
    const most = Math.min(this.most, highest);
    return {
      size,
      least: Math.max(least, total - (parts - 1) * most),
      most: Math.min(most, total - (parts - 1) * least),
      together,
      apart,
    };
  }

  /** In the user's units, by label. */
  sizesOf(labels: Labels): number[] {
    const { size, scale, unrounded, parts } = this;
    return Array.from(partSizes(unrounded ?? size, labels, parts), (total) => (unrounded ? total : total / scale));
  }
}

function wholeIfNear(value: number, magnitude = Math.abs(value)): number {
  return Math.abs(value - Math.round(value)) <= ROUNDING * magnitude ? Math.round(value) : value;
}

/** Groups of fewer than two ask for nothing, and are dropped. */
function vertexGroups(
  { names }: NamedGraph,
  given: NonNullable<PartitionOptions['apart']>,
  option: string,
): number[][] {
  const vertexOf = new Map(given.length > 0 ? names.map((name, vertex) => [name, vertex]) : []);
  const groups = given.map((group) => {
    const vertices = new Set<number>();
    for (const node of group) {
      const vertex = vertexOf.get(String(node));
      if (vertex === undefined) throw new InputError(`option "${option}": the graph has no node "${node}"`);
      if (option === 'apart' && vertices.has(vertex))
        throw new InputError(`option "apart": a group lists "${node}" twice`);
      vertices.add(vertex);
    }
    return [...vertices];
  });
  return groups.filter(({ length }) => length > 1);
}

function joined(vertexCount: number, groups: readonly number[][]): number[][] {
  if (groups.length === 0) return [];
  const sets = new UnionFind(vertexCount);
  for (const group of groups) for (const vertex of group) sets.union(group[0], vertex);
  return membersOf(sets.labels()).filter(({ length }) => length > 1);
}
