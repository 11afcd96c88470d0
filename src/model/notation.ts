// Mathematics as text.

/** The key under which `console.log` looks for a value's own rendering in Node. Browsers ignore it. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** `console.log` shows this many terms of a sum, and lines of a model. `String()` gives them all. */
const SHOWN = 60;

export type Term = readonly [coefficient: number, name: string];

/** Such as `3 x - y + 2`. */
export function formatSum(terms: readonly Term[], constant = 0, most = Infinity): string {
  const parts = terms.slice(0, most).map(([coefficient, name]) => {
    const size = Math.abs(coefficient);
    return `${coefficient < 0 ? '-' : '+'} ${size === 1 ? '' : `${size} `}${name}`;
  });
  if (terms.length > most) parts.push(`+ ... (${terms.length - most} more terms)`);
  if (constant !== 0 || parts.length === 0) parts.push(`${constant < 0 ? '-' : '+'} ${Math.abs(constant)}`);
  return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
}

/** Such as `x + y <= 1`. */
export function formatRange(subject: string, lower: number, upper: number): string {
  if (lower === upper) return `${subject} = ${lower}`;
  if (lower === -Infinity) return upper === Infinity ? `${subject} free` : `${subject} <= ${upper}`;
  return upper === Infinity ? `${subject} >= ${lower}` : `${lower} <= ${subject} <= ${upper}`;
}

export function formatProduct(first: string, second: string): string {
  return first === second ? `${first}^2` : `${first} * ${second}`;
}

/** Lets `console.log` show the instances of a class as their text, which may be cut short after `most` items. */
export function printsAs<Instance>(
  type: { prototype: Instance },
  text: (instance: Instance, most: number) => string,
): void {
  Object.defineProperty(type.prototype, INSPECT, {
    value(this: Instance): string {
      return text(this, SHOWN);
    },
  });
}
