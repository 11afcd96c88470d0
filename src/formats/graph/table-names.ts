// Names in tables are often typed, or pasted from several sources.
import { quote, type Warn } from '../input/messages.js';
import { isReal } from '../input/numbers.js';

const EXACT_DIGITS = 15;

/** The same for names that nobody could tell apart: by kinds of space, or by how an accent is encoded. */
export function visibleForm(name: string): string {
  return /[^!-~]/.test(name) ? name.normalize().replace(/\s+/g, ' ') : name;
}

/** Warns of names that were probably not meant as vertices of their own. */
export function warnOfOddNames(names: readonly string[], warn: Warn): void {
  const words = names.filter((name) => !isReal(name));
  if (words.length === 1 && names.length > 3) warn(`${quote(words[0])} is the only vertex that is not a number`);
  const byLooseForm = new Map<string, string>();
  for (const name of names) {
    const loose = name.length <= EXACT_DIGITS && isReal(name) ? String(Number(name)) : name.toLowerCase();
    const earlier = byLooseForm.get(loose);
    if (earlier !== undefined) {
      warn(`${quote(earlier)} and ${quote(name)} are spelled differently, and so are two vertices`);
      return;
    }
    byLooseForm.set(loose, name);
  }
}
