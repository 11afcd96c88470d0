import { asciiStart } from '../input/decode.js';
import type { GraphFormat, ReadContext } from '../options.js';

export function isBinaryDimacs(bytes: Uint8Array): boolean {
  return /^\d+[ \r]*\n[cp]\s/.test(asciiStart(bytes));
}

export function detectFormat(text: string, { fileName }: ReadContext): GraphFormat {
  if (/^\s*</.test(text)) return 'gaslib';
  if (/^p\s/m.test(text)) return 'dimacs';
  if (/^section graph/im.test(text)) return 'steinlib';
  if (/^mpc\.bus/m.test(text)) return 'matpower';
  return fileName?.endsWith('.sparse') || /^\s*\d+ *\r?\n/.test(text) ? 'qubo' : 'rudy';
}
