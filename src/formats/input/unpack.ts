import { InputError } from '../../support/errors.js';
import { checkLimit, LIMITS } from '../limits.js';
import type { FileContent } from '../options.js';
import { asciiStart } from './decode.js';

const DEFLATE_BEST_RATIO = 1032;

const OTHER_CONTAINERS: readonly (readonly [magic: string, complaint: string])[] = [
  ['PK\x03\x04', 'this is a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'this is a workbook; save the sheet as CSV'],
  ['BZh91AY', 'this is a bzip2 archive; unpack it, or use gzip'],
  ['\xfd7zXZ', 'this is an xz archive; unpack it, or use gzip'],
  ['\x28\xb5\x2f\xfd', 'this is a Zstandard archive; unpack it, or use gzip'],
];

/** The content within the size limit, and unpacked if it is gzip. */
export async function unpack(content: FileContent): Promise<string | Uint8Array> {
  if (content instanceof ArrayBuffer) return unpack(new Uint8Array(content));
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    throw new InputError("expected a file's content, as text or bytes");
  }
  checkLimit('bytes', content.length);
  if (typeof content === 'string') return content;
  const start = asciiStart(content);
  const container = OTHER_CONTAINERS.find(([magic]) => start.startsWith(magic));
  if (container) throw new InputError(container[1]);
  return start.startsWith('\x1f\x8b') ? gunzip(content) : content;
}

/** Joins a stream's chunks, and stops it at the size limit. */
export async function collectBytes(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    checkLimit('bytes', length);
    kept.push(chunk);
  }
  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of kept) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

async function gunzip(packed: Uint8Array): Promise<Uint8Array> {
  const damaged = 'the gzip data is cut short or damaged';
  const tooLarge = `unpacked, the file is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB`;
  const size = statedSize(packed);
  if (size > DEFLATE_BEST_RATIO * packed.length) throw new InputError(damaged);
  if (size > LIMITS.bytes) throw new InputError(`${tooLarge}, or else ${damaged}`);
  const stream = new Blob([packed as BlobPart]).stream().pipeThrough(new DecompressionStream('gzip'));
  try {
    return await collectBytes(chunksOf(stream));
  } catch (error) {
    throw new InputError(error instanceof InputError ? tooLarge : damaged);
  }
}

/** The last four bytes of intact gzip data give the size of its last member, modulo 4 GiB. */
function statedSize(packed: Uint8Array): number {
  return packed.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0);
}

/** Not every browser can iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
}
