const REAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A finite decimal number, also with a typographic minus or Fortran's exponent letter; otherwise NaN. */
export function parseReal(text: string): number {
  if (!REAL.test(text)) {
    const plain = text.replace('\u2212', '-').replace(/d/i, 'e');
    return REAL.test(plain) ? parseReal(plain) : NaN;
  }
  const value = Number(text);
  return Number.isFinite(value) ? value + 0 : NaN;
}

/** A number written in digits alone; otherwise NaN. */
export function parseWhole(text: string): number {
  let value = text.length > 0 ? 0 : NaN;
  for (let position = 0; position < text.length; position++) {
    const digit = text.charCodeAt(position) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

export function isReal(text: string): boolean {
  return !Number.isNaN(parseReal(text));
}

export function isWhole(text: string): boolean {
  return !Number.isNaN(parseWhole(text));
}
