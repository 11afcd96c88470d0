import * as z from 'zod';
import {
  allSubgraphs,
  type BoundRequest,
  type Family,
  MAX_FACET_ORDER,
  MAX_SUBGRAPH_ORDER,
  type RelaxationName,
} from '../../esc/index.js';
import { InputError } from '../../support/errors.js';

/** Which subgraphs `bound` makes exact. At most one of the three may be given. */
export interface SubgraphChoice {
  /** The most vertices, 2 to 8, of the subgraphs that the cycles search for. Default: as many as the relaxation takes. */
  readonly subgraphOrder?: number;
  /** Exactly these subgraphs, each a list of up to 8 node keys. */
  readonly subgraphs?: readonly (readonly (string | number)[])[];
  /** All subgraphs with this many vertices, 1 to 8: that level of the exact subgraph hierarchy. */
  readonly level?: number;
}

export const subgraphChoiceShape = {
  subgraphOrder: z.int().min(2).max(MAX_SUBGRAPH_ORDER).optional(),
  subgraphs: z.array(z.array(z.union([z.string(), z.number()]))).optional(),
  level: z.int().min(1).max(MAX_SUBGRAPH_ORDER).optional(),
};

/** One pass through as many takes minutes, and a bound takes several. */
const MAX_FAMILY_SIZE = 2e7;

/** The choice in the relaxation's terms. `names` are the graph's node keys, and `vertices` those that have a row. */
export function resolveChoice(
  { subgraphOrder, subgraphs, level }: SubgraphChoice,
  method: RelaxationName,
  names: readonly string[],
  vertices: readonly string[],
): Pick<BoundRequest, 'subgraphOrder' | 'family'> {
  if ([subgraphOrder, subgraphs, level].filter((given) => given !== undefined).length > 1) {
    throw new InputError('give only one of a subgraph order, a list of subgraphs and a level');
  }
  const order =
    subgraphOrder ?? level ?? subgraphs?.reduce((most, each) => Math.max(most, new Set(each.map(String)).size), 0);
  if (order === undefined) return {};
  if (method === 'th') throw new InputError('relaxation "th" is the basic SDP, which has no subgraphs to choose');
  const most = method === 'vf' ? MAX_FACET_ORDER : MAX_SUBGRAPH_ORDER;
  if (order > most)
    throw new InputError(`relaxation "${method}" takes subgraphs of up to ${most} vertices, not ${order}`);
  if (subgraphs) return { subgraphOrder: order, family: listedFamily(subgraphs, names, vertices) };
  return level === undefined
    ? { subgraphOrder }
    : { subgraphOrder: level, family: levelFamily(vertices.length, level) };
}

function levelFamily(vertexCount: number, level: number): Family {
  const family = allSubgraphs(vertexCount, Math.min(level, vertexCount));
  if (family.length <= MAX_FAMILY_SIZE) return family;
  const [size, limit] = [family.length, MAX_FAMILY_SIZE].map((count) => count.toLocaleString('en'));
  throw new InputError(
    `level ${level} has ${size} subgraphs, more than the limit of ${limit}; a subgraph order searches among them`,
  );
}

/** A vertex without a row weighs nothing or less, is in no best solution, and so drops out of its subgraphs. */
function listedFamily(
  subgraphs: NonNullable<SubgraphChoice['subgraphs']>,
  names: readonly string[],
  vertices: readonly string[],
): Family {
  const known = new Set(names);
  const rowOf = new Map(vertices.map((name, row) => [name, row]));
  return subgraphs.map((subgraph, position) => {
    const members = [...new Set(subgraph.map(String))];
    const stranger = members.find((name) => !known.has(name));
    if (stranger !== undefined)
      throw new InputError(`subgraph ${position + 1} has "${stranger}", which is no vertex of the graph`);
    return members.flatMap((name) => rowOf.get(name) ?? []).sort((a, b) => a - b);
  });
}
