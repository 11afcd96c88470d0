// Works out how the edges of a JSON graph refer to its nodes: by one of their fields, or by position.
import { errorAt, type Place, quote, type Warn } from '../input/messages.js';
import { asObject, type JsonLists, type JsonObject } from './json-dialects.js';
import { spelled } from './json-text.js';

const ID_FIELDS = ['key', 'id'];
const NAME_FIELDS = ['name', 'label'];

export interface JsonIds {
  /** The field of a node that holds its id; none if its position is all it has. */
  readonly field: string | undefined;
  readonly ofNodes: readonly string[];
  ofEnd(edge: JsonObject, end: 'source' | 'target', place: Place): string;
}

export function idsOf({ nodes, edges }: JsonLists, warn: Warn): JsonIds {
  const ends = edges.flatMap((edge) => [edge.source, edge.target]);
  const allHave = (field: string): boolean => nodes.every((node) => (node[field] ?? null) !== null);
  const idsIn = (field: string): string[] => nodes.map((node, at) => idOf(node[field], field, `node ${at + 1}`));
  const isPosition = (end: unknown): boolean => Number.isInteger(end) && (end as number) in nodes;
  const fits = (field: string): boolean => {
    const known = new Set(nodes.map((node) => spelled(node[field])));
    return known.size === nodes.length && ends.every((end) => known.has(spelled(resolved(end, field))));
  };
  const byField = (field: string): JsonIds => ({
    field,
    ofNodes: idsIn(field),
    ofEnd: (edge, end, place) => idOf(resolved(edge[end], field), end, place),
  });

  const idFields = ID_FIELDS.filter(allHave);
  const fitting = idFields.find(fits);
  if (fitting) return byField(fitting);
  const hasNoIds = nodes.every((node) => ID_FIELDS.every((field) => !(field in node)) && Object.keys(node).length > 0);
  const hasPositions = ends.length > 0 && ends.every((end) => isPosition(resolved(end, 'index')));
  if (hasPositions && (hasNoIds || idFields.length > 0)) {
    const [field] = idFields;
    const ofNodes = field ? idsIn(field) : nodes.map((_, position) => String(position));
    if (field && ofNodes.some((id) => isPosition(Number(id)))) {
      warn(`not every end of an edge is the ${quote(field)} of a node, so all were read as positions from 0`);
    }
    return { field, ofNodes, ofEnd: (edge, end) => ofNodes[resolved(edge[end], 'index') as number] };
  }
  const names = NAME_FIELDS.filter(allHave);
  const someHave = (field: string): boolean => nodes.some((node) => field in node);
  return byField(names.find(fits) ?? ID_FIELDS.find(someHave) ?? names[0] ?? 'key');
}

/** A D3 simulation replaces the ends of a link by the nodes themselves. */
function resolved(end: unknown, field: string): unknown {
  return typeof end === 'object' && !Array.isArray(end) ? asObject(end)[field] : end;
}

function idOf(value: unknown, field: string, place: Place): string {
  const id = spelled(value);
  if (id === undefined) throw errorAt(place, `"${field}" must be a text, a number or a list of them`);
  return id;
}
