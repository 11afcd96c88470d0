import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, refusal } from './reading.js';
import { ring, type Sample, WRITERS } from './samples.js';

const weights = fc.oneof(fc.integer({ min: -9, max: 999 }), fc.double({ min: -1e25, max: 1e25, noNaN: true }));

const samples = fc.integer({ min: 2, max: 70 }).chain((n) => {
  const vertex = fc.integer({ min: 1, max: n });
  const edge = fc.tuple(vertex, vertex, weights).filter(([u, v]) => u !== v);
  const edges = fc.uniqueArray(edge, { minLength: 1, selector: ([u, v]) => `${Math.min(u, v)} ${Math.max(u, v)}` });
  return edges.map((list): Sample => ({ n, edges: list }));
});

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const SAVED_AS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'no final line end': (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
};

describe.each(Object.entries(WRITERS))('%s', (format, writer) => {
  const { write, weighted, first = 1, extension, noticesTruncation, holdsZero = true } = writer;
  const expected = ({ edges }: Sample) =>
    edges
      .filter(([, , weight]) => holdsZero || weight !== 0)
      .map(([u, v, weight]) => `${[u + first - 1, v + first - 1].sort().join('-')}:${weighted ? weight : 1}`)
      .sort()
      .join(' ');

  it('is detected from its content alone, and read exactly', () =>
    fc.assert(
      fc.asyncProperty(samples, async (sample) => {
        const file = await read(write(sample));
        expect(file).toMatchObject({ format, edges: expected(sample) });
        if (!/^(csv|tsv|edge-list|snap)$/.test(format)) expect(file.names).toHaveLength(sample.n);
      }),
      { numRuns: 60 },
    ));

  const clean = write(ring(12));
  const fileName = `RING.${extension.toUpperCase()}`;

  if (typeof clean === 'string') {
    it.each(Object.entries(SAVED_AS))('gives the same graph with %s', async (_, save) => {
      expect(await read(save(clean), { fileName })).toMatchObject({ format, edges: expected(ring(12)), warnings: '' });
    });
  }

  if (!noticesTruncation) return;

  it('is refused wherever it is cut short before its last line', async () => {
    const bytes = Buffer.from(clean);
    const lastLine = typeof clean === 'string' ? bytes.lastIndexOf('\n', -2) : -1;
    for (let length = 0; length < (lastLine > 0 ? lastLine + 2 : bytes.length - 1); length++) {
      await refusal(read(bytes.subarray(0, length), { fileName })).catch((error) => {
        throw new Error(`${error.message}:\n${bytes.subarray(0, length)}`);
      });
    }
  });
});
