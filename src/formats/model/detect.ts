import { extensionOf } from '../input/file-name.js';
import { Lines } from '../input/lines.js';
import type { ModelFormat } from '../options.js';

const BY_EXTENSION = new Map<string, ModelFormat>([
  ['lp', 'lp'],
  ['mps', 'mps'],
  ['dat-s', 'sdpa'],
  ['sdpa', 'sdpa'],
]);

/** LP and MPS files say what they are in their first lines. */
export function markedModelFormat(text: string): ModelFormat | undefined {
  const lines = new Lines(text, /^[\\*]/);
  const [first, second] = [lines.next()?.join(' ') ?? '', lines.next()?.join(' ') ?? ''];
  if ([first, second].some((line) => /^(ROWS|OBJ(SENSE?|NAME)( \S+)?)$/i.test(line))) return 'mps';
  if (/^NAME( |$)/.test(first) && /^ROWS[ \t]*$/m.test(text)) return 'mps';
  const statesObjective = /^(min|max)(imi[sz]e|imum)?( |$)/i.test(first);
  return statesObjective && /(^|\s)subject to\s|^[ \t]*(s\.?t\.?|end)(\s|$)/im.test(text) ? 'lp' : undefined;
}

export function detectModelFormat(text: string, fileName: string | undefined): ModelFormat | undefined {
  const known = markedModelFormat(text) ?? BY_EXTENSION.get(extensionOf(fileName));
  if (known) return known;
  const lines = new Lines(text, /^["*]/);
  const isCount = (): boolean => /^\d+( ?[=a-z].*)?$/i.test(lines.next()?.join(' ') ?? '');
  return isCount() && isCount() ? 'sdpa' : undefined;
}
