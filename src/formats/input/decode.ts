import { InputError } from '../../support/errors.js';
import { quote, type Warn } from './messages.js';

const SAMPLE_BYTES = 512;

/** The text of a file, with `\n` as its only line end. A byte-order mark overrules `encoding`. */
export function decodeText(content: string | Uint8Array, encoding: string | undefined, warn: Warn): string {
  const text = typeof content === 'string' ? content : decodeBytes(content, encoding, warn);
  if (text.includes('\0')) throw new InputError('this is not a text file, or it is damaged');
  // Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
  const clean = text.replaceAll('\ufeff', '').replace(/\r\r\n|\r\n?/g, '\n');
  if (!/\S/.test(clean)) throw new InputError('the file is empty');
  return clean.endsWith('\x1a') ? clean.slice(0, -1) : clean;
}

/** One character per byte, for looking at markers before the encoding is known. */
export function asciiStart(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined, warn: Warn): string {
  const start = asciiStart(bytes);
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) {
    throw new InputError('UTF-32 is not supported; save the file as UTF-8');
  }
  const stated = markedEncoding(start) ?? encoding ?? unmarkedUtf16(start) ?? declaredEncoding(start);
  const text = decodeStrictly(bytes, stated ?? 'utf-8');
  if (text !== undefined) return text;
  if (stated) throw new InputError(`the file is not valid ${stated}: it is damaged, or needs another --encoding`);
  warn('the file is not UTF-8 and was read as Windows-1252; if names look wrong, give its --encoding');
  return decodeMixed(bytes);
}

/** Windows-1252, except for stretches that are valid UTF-8: files that were joined or edited often mix the two. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  return (decodeStrictly(bytes, 'windows-1252') ?? '').replace(/[\u0080-\uffff]{2,}/g, (stretch, offset: number) => {
    const text = utf8.decode(bytes.subarray(offset, offset + stretch.length));
    return text.includes('\ufffd') ? stretch : text;
  });
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  return start.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
}

/** Digits, separators and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(start: string): string | undefined {
  const zeros = [0, 0];
  for (let position = 0; position < start.length; position++) {
    if (start[position] === '\0') zeros[position % 2]++;
  }
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 16) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A declaration that is legible byte by byte cannot be in UTF-16, and one of UTF-8 says no more than the default. */
function declaredEncoding(start: string): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/i.exec(start)?.[1];
  return declared && !/^utf/i.test(declared) ? declared : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = decoderFor(encoding);
  try {
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1 and so loses the euro sign and the curly quotes.
    return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
  } catch {
    return undefined;
  }
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(`unknown encoding ${quote(encoding)}; examples: utf-8, windows-1250, macintosh, shift_jis`);
  }
}
