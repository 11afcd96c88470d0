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

/** Digits that a number would not keep: with a leading zero, or more than a double holds. */
export function isCode(text: string): boolean {
  return /^0\d+$/.test(text) || (/^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));
}

/** The value of an attribute whose type the file does not state. */
export function numberOrText(text: string): number | string {
  const plain = text.trim();
  // Only Fortran writes 3d2 for 300.
  const value = isCode(plain) || /d/i.test(plain) ? NaN : parseReal(plain);
  return Number.isNaN(value) ? text : value;
}

export function isReal(text: string): boolean {
  return !Number.isNaN(parseReal(text));
}

export function isWhole(text: string): boolean {
  return !Number.isNaN(parseWhole(text));
}
