/**
 * Plain data as JSON text, for checkpoints and for messages between machines. What JSON lacks is written as an object
 * with the key `$`: typed arrays, infinite numbers, and objects that occur more than once. Saved files depend on this
 * form, which is why no library's is used.
 */

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};
/** A member of this name only saves time, so it is left out once the text has grown long. */
const HINT = 'warmStart';
/** `String.fromCharCode` takes only so many arguments. */
const CHUNK = 0x2000;

/** Hints are kept until the typed arrays hold `hintBytes`. Throws on anything but plain data. */
export function toText(value: unknown, hintBytes = Infinity): string {
  const repeated = repeatedObjects(value);
  const ids = new Map<object, number>();
  let bytes = 0;
  const write = (item: unknown): unknown => {
    if (item === undefined) return { $: 'undefined' };
    if (typeof item === 'number' && !Number.isFinite(item)) return { $: 'number', text: String(item) };
    if (item === null || typeof item === 'number' || typeof item === 'string' || typeof item === 'boolean') return item;
    if (!repeated.has(item)) return writeObject(item);
    if (ids.has(item)) return { $: 'same', id: ids.get(item) };
    ids.set(item, ids.size);
    return { $: 'first', id: ids.size - 1, value: writeObject(item) };
  };
  const writeObject = (item: object): unknown => {
    if (Array.isArray(item)) return Array.from(item, write);
    const kind = item.constructor?.name;
    if (ArrayBuffer.isView(item) && Object.hasOwn(TYPED_ARRAYS, kind)) {
      bytes += item.byteLength;
      return { $: kind, base64: toBase64(new Uint8Array(item.buffer, item.byteOffset, item.byteLength)) };
    }
    if (Object.getPrototypeOf(item) !== Object.prototype || '$' in item)
      throw new TypeError(`a ${kind} is not plain data`);
    const members = Object.entries(item).filter(
      ([key, member]) => member !== undefined && (key !== HINT || bytes < hintBytes),
    );
    return Object.fromEntries(members.map(([key, member]) => [key, write(member)]));
  };
  return JSON.stringify(write(value));
}

/** Makes nothing but plain data, whatever the text. Throws if that is malformed. */
export function fromText(text: string): unknown {
  const known = new Map<unknown, unknown>();
  const read = (item: unknown): unknown => {
    if (item === null || typeof item !== 'object') return item;
    if (Array.isArray(item)) return item.map(read);
    if (!('$' in item)) return Object.fromEntries(Object.entries(item).map(([key, member]) => [key, read(member)]));
    const { $: kind, id, value, text: digits, base64 } = item as Record<string, unknown>;
    if (kind === 'undefined') return undefined;
    if (kind === 'number') return Number(digits);
    if (kind === 'first') return known.set(id, read(value)).get(id);
    if (kind === 'same' && known.has(id)) return known.get(id);
    if (typeof kind !== 'string' || !Object.hasOwn(TYPED_ARRAYS, kind)) throw new TypeError('not plain data');
    return new TYPED_ARRAYS[kind as keyof typeof TYPED_ARRAYS](fromBase64(String(base64)).buffer);
  };
  return read(JSON.parse(text));
}

/** 64 bits in hexadecimal, which tell texts apart that differ by accident. It is no defence against forgery. */
export function digest(text: string): string {
  let [first, second] = [0x243f6a88, 0x13198a2e];
  for (let at = 0; at < text.length; at++) {
    first = Math.imul(first ^ text.charCodeAt(at), 0x9e3779b1);
    second = Math.imul(second ^ text.charCodeAt(at), 0x85ebca77);
    first ^= first >>> 15;
    second ^= second >>> 13;
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Here and below, Node's own conversion is several times faster. */
export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === 'function') return new Uint8Array(Buffer.from(base64, 'base64'));
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function toBase64(bytes: Uint8Array): string {
  if (typeof Buffer === 'function') return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

function repeatedObjects(value: unknown): Set<unknown> {
  const [seen, repeated] = [new Set<unknown>(), new Set<unknown>()];
  for (const pending = [value]; pending.length > 0; ) {
    const item = pending.pop();
    if (item === null || typeof item !== 'object') continue;
    if (seen.has(item)) repeated.add(item);
    else if (seen.add(item) && !ArrayBuffer.isView(item))
      for (const member of Object.values(item)) pending.push(member);
  }
  return repeated;
}
