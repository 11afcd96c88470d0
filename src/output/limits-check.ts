// Checks the limits on the parts of a connected cut by their definition, with none of the solvers' code.
import { quote } from '../formats/input/messages.js';
import type { NamedGraph } from '../graph/compact-graph.js';
import { vertexNumbers } from '../graph/vertex-attributes.js';
import type { PartitionOptions } from '../problems/connected-cut/index.js';
import type { Partition } from '../problems/problem.js';
import { formatNumber } from './figures.js';
import { Flaw, partOfEach, total } from './solution-check.js';

/** By this share of itself, a limit that was computed from the mean may be off. */
const LIMIT_ERROR = 16 * Number.EPSILON;

/** Throws a `Flaw` if a limit is broken, or a listed size is wrong. The parts must cover the graph. */
export function checkLimits(graph: NamedGraph, solution: Partition, options: PartitionOptions): void {
  const part = partOfEach(graph, solution);
  checkSizes(graph, part, solution, options);
  const partOf = new Map(graph.names.map((name, vertex) => [name, part[vertex]]));
  const partsOf = (group: readonly (string | number)[]): number[] =>
    group.map((node) => {
      const found = partOf.get(String(node));
      if (found === undefined) throw new Flaw(`the graph has no vertex ${quote(String(node))}`);
      return found;
    });
  for (const group of options.together ?? []) {
    const stray = partsOf(group).findIndex((own, _, [first]) => own !== first);
    if (stray >= 0) throw new Flaw(`${pair(group, 0, stray)} are not together`);
  }
  for (const group of options.apart ?? []) {
    const parts = partsOf(group);
    const second = parts.findIndex((own, place) => parts.indexOf(own) < place);
    if (second >= 0) throw new Flaw(`${pair(group, parts.indexOf(parts[second]), second)} are not apart`);
  }
}

function checkSizes(
  graph: NamedGraph,
  part: Int32Array,
  { parts, sizes: listed }: Partition,
  { size: attribute, minSize = -Infinity, maxSize = Infinity, balance }: PartitionOptions,
): void {
  if (listed && listed.length !== parts.length)
    throw new Flaw(`there are ${listed.length} sizes for ${parts.length} parts`);
  const size =
    attribute === undefined ? new Float64Array(part.length).fill(1) : vertexNumbers(graph, attribute, 'size');
  const sizes = parts.map(() => 0);
  for (const [vertex, own] of part.entries()) sizes[own] += size[vertex];
  const { value, roundingError } = total(size);
  const mean = value / new Set(part).size;
  const spread = balance === undefined ? Infinity : Math.abs(mean) * (balance + LIMIT_ERROR * (1 + balance));
  const least = Math.max(minSize, mean - spread);
  const most = Math.min(maxSize, mean + spread);
  for (const [index, own] of sizes.entries()) {
    const flaw = (claim: string): Flaw => new Flaw(`part ${index + 1} has size ${formatNumber(own)}, ${claim}`);
    if (listed && Math.abs(listed[index] - own) > roundingError) throw flaw(`not ${listed[index]}`);
    if (parts[index].length === 0) continue;
    if (own < least - roundingError) throw flaw(`less than ${formatNumber(least)}`);
    if (own > most + roundingError) throw flaw(`more than ${formatNumber(most)}`);
  }
}

function pair(group: readonly (string | number)[], first: number, second: number): string {
  return `${quote(String(group[first]))} and ${quote(String(group[second]))}`;
}
