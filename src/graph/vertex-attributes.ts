import { InputError } from '../support/errors.js';

export type AttributeValue = number | string | boolean;

/** By name as the input spells it, then by vertex. A vertex without the attribute has no entry. */
export type VertexAttributes = ReadonlyMap<string, readonly (AttributeValue | undefined)[]>;

/** What the functions below need of a `NamedGraph`. */
interface AttributedVertices {
  readonly names: readonly string[];
  readonly vertexAttributes?: VertexAttributes;
}

const LISTED_NAMES = 12;
const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** Collects attributes as an input gives them, vertex by vertex. */
export class AttributeColumns extends Map<string, (AttributeValue | undefined)[]> {
  /** Keeps only plain values, so that a graph can go to a worker. */
  put(vertex: number, name: string, value: unknown): void {
    if (typeof value !== 'number' && typeof value !== 'string' && typeof value !== 'boolean') return;
    const column = this.get(name);
    if (column) column[vertex] = value;
    else this.set(name, Object.assign([], { [vertex]: value }));
  }

  /** To spread into a `NamedGraph`. */
  asField(): { vertexAttributes?: VertexAttributes } {
    return this.size > 0 ? { vertexAttributes: new Map(this) } : {};
  }
}

/** The key that is spelled like `name`, or else one that differs from it only in letter case. */
export function spellingOf(name: string, attributes: ReadonlyMap<string, unknown> | undefined): string | undefined {
  if (attributes?.has(name)) return name;
  const lowerCase = name.toLowerCase();
  for (const key of attributes?.keys() ?? []) if (key.toLowerCase() === lowerCase) return key;
  return undefined;
}

/** NaN if the value stands for no finite number. True is 1 and false 0, and a text may spell a number. */
export function numberOf(value: AttributeValue | undefined): number {
  const number = typeof value === 'string' && !DECIMAL.test(value) ? NaN : Number(value);
  return Number.isFinite(number) ? number : NaN;
}

/** An attribute that every vertex must have as a number. `option` is what named it, for the messages. */
export function vertexNumbers(graph: AttributedVertices, attribute: string, option: string): Float64Array {
  const { names, vertexAttributes } = graph;
  const key = spellingOf(attribute, vertexAttributes);
  const column = key === undefined ? undefined : vertexAttributes?.get(key);
  if (!column && names.length > 0) {
    throw new InputError(`option "${option}": no vertex has the attribute "${attribute}"; ${numericNames(graph)}`);
  }
  return Float64Array.from(names, (name, vertex) => {
    const value = column?.[vertex];
    const number = numberOf(value);
    if (!Number.isNaN(number)) return number;
    const shown = typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : value;
    const cause = value === undefined ? 'is missing' : `must be a finite number, not ${shown}`;
    throw new InputError(`option "${option}": the "${key}" of vertex "${name}" ${cause}`);
  });
}

function numericNames({ vertexAttributes }: AttributedVertices): string {
  const numeric = [...(vertexAttributes ?? [])].filter(([, column]) => column.some((each) => typeof each === 'number'));
  if (numeric.length === 0) return 'the vertices have no numeric attributes';
  const listed = numeric.slice(0, LISTED_NAMES).map(([name]) => `"${name}"`);
  const more = numeric.length > LISTED_NAMES ? ` and ${numeric.length - LISTED_NAMES} more` : '';
  return `the numeric ones are ${listed.join(', ')}${more}`;
}
