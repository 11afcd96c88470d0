// Names in tables are often typed, or pasted from several sources.
import { quote, type Warn } from '../input/messages.js';
import { isReal, parseReal } from '../input/numbers.js';

const EXACT_DIGITS = 15;

/** The same for names that nobody could tell apart: by kinds of space, or by how an accent is encoded. */
export function visibleForm(name: string): string {
  return /[^!-~]/.test(name) ? name.normalize().replace(/\s+/g, ' ') : name;
}

/** The same for names that differ only in letter case, or in how a number is written. */
export function looseForm(name: string): string {
  return name.length <= EXACT_DIGITS && isReal(name) ? String(parseReal(name)) : name.toLowerCase();
}

/** Warns of names that were probably not meant as vertices of their own. */
export function warnOfOddNames(names: readonly string[], warn: Warn): void {
  const words = names.filter((name) => !isReal(name));
  if (words.length === 1 && names.length > 3) warn(`${quote(words[0])} is the only vertex that is not a number`);
  const byLooseForm = new Map<string, string>();
  for (const name of names) {
    const loose = looseForm(name);
    const earlier = byLooseForm.get(loose);
    if (earlier !== undefined) {
      warn(`${quote(earlier)} and ${quote(name)} are spelled differently, and so are two vertices`);
      return;
    }
    byLooseForm.set(loose, name);
  }
}
