import { InputError } from '../support/errors.js';
import { isList, type Variable } from './expression.js';

/** What a family may be indexed by. A tuple, such as an arc `[u, v]`, stands for its members joined by commas. */
export type Key = string | number | readonly (string | number)[];

/** One dimension of a family: a count, for the indices from 0, or the keys. */
export type Axis = number | Iterable<Key>;

/** Variables in nested arrays, for counts, and records, for keys. Both kinds of level can be iterated and summed. */
export type Family<Axes extends readonly Axis[]> = Axes extends readonly [infer First, ...infer Rest extends Axis[]]
  ? First extends Iterable<infer Each>
    ? { readonly [Name in Each extends string | number ? Each : string]: Family<Rest> } & Iterable<Family<Rest>>
    : Family<Rest>[]
  : Variable;

/** The keys of one member of a family. */
export type Keys<Axes extends readonly Axis[]> = {
  readonly [Position in keyof Axes]: Axes[Position] extends Iterable<infer Each> ? Each : number;
};

/** Checks all axes before it makes the first member. `make` gets a member's keys. */
export function buildFamily(
  name: string,
  axes: readonly Axis[],
  make: (name: string, keys: Key[]) => Variable,
): unknown {
  if (typeof name !== 'string') throw new InputError("a family's name comes first and must be a string");
  if (axes.length === 0) throw new InputError(`family "${name}" needs a count or a list of keys after its name`);
  const lists = axes.map((axis) => keysOf(name, axis));
  const level = (keys: Key[]): unknown => {
    if (keys.length === axes.length) return make(`${name}[${keys.join()}]`, keys);
    const own = lists[keys.length];
    const members = own.map((key) => level([...keys, key]));
    if (typeof axes[keys.length] === 'number') return members;
    // Without a prototype, a key such as "constructor" is like any other. Iteration keeps the order of the keys.
    const record = Object.setPrototypeOf(Object.fromEntries(own.map((key, at) => [key, members[at]])), null);
    return Object.defineProperty(record, Symbol.iterator, { value: () => members.values() });
  };
  return level([]);
}

function keysOf(name: string, axis: Axis): Key[] {
  if (typeof axis === 'number' && Number.isInteger(axis) && axis >= 0) return [...new Array(axis).keys()];
  if (!isList(axis)) throw new InputError(`family "${name}": expected a count or a list of keys, not ${String(axis)}`);
  const keys = [...axis];
  const seen = new Set<string>();
  for (const key of keys) {
    if (![key].flat().every((part) => typeof part === 'string' || typeof part === 'number')) {
      throw new InputError(`family "${name}": a key must be a string, a number or a list of those`);
    }
    if (seen.has(String(key))) throw new InputError(`family "${name}" has the key "${key}" twice`);
    seen.add(String(key));
  }
  return keys;
}
