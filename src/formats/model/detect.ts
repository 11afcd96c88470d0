import { extensionOf } from '../input/file-name.js';
import { Lines } from '../input/lines.js';
import type { ModelFormat } from '../options.js';

const BY_EXTENSION = new Map<string, ModelFormat>([
  ['lp', 'lp'],
  ['mps', 'mps'],
  ['dat-s', 'sdpa'],
  ['sdpa', 'sdpa'],
]);

/** LP and MPS files say what they are in their first word. */
export function markedModelFormat(text: string): ModelFormat | undefined {
  const lines = new Lines(text, /^[\\*]/);
  const [first, second] = [lines.next()?.[0] ?? '', lines.next()?.[0] ?? ''];
  if (/^(min|max)(imi[sz]e|imum)?$/i.test(first) && /^[ \t]*(subject to|s\.?t\.?|end)\s/im.test(`${text}\n`))
    return 'lp';
  return [first, second].some((word) => /^(ROWS|OBJSENSE)$/i.test(word)) ? 'mps' : undefined;
}

export function detectModelFormat(text: string, fileName: string | undefined): ModelFormat | undefined {
  const known = markedModelFormat(text) ?? BY_EXTENSION.get(extensionOf(fileName));
  if (known) return known;
  const lines = new Lines(text, /^["*]/);
  const isCount = (): boolean => /^\d+( ?[=a-z].*)?$/i.test(lines.next()?.join(' ') ?? '');
  return isCount() && isCount() ? 'sdpa' : undefined;
}
