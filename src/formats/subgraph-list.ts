import { InputError } from '../support/errors.js';
import { decodeText } from './input/decode.js';
import { Lines } from './input/lines.js';
import { unpack } from './input/unpack.js';
import type { FileContent } from './options.js';

/** Lists of vertex names: a JSON array of arrays, or a list on each line, divided by commas, semicolons, tabs or else spaces. */
export async function readSubgraphList(content: FileContent, encoding?: string): Promise<(string | number)[][]> {
  const text = decodeText(await unpack(content), encoding, () => {});
  if (text.trimStart().startsWith('[')) return parseJson(text);
  const lines = new Lines(text, /^#(\s|$)/);
  const subgraphs: string[][] = [];
  for (let line = lines.nextLine()?.trim(); line !== undefined; line = lines.nextLine()?.trim()) {
    const names = line
      .split(/[,;\t]/.test(line) ? /[,;\t]/ : /\s+/)
      .map((name) => name.trim())
      .filter(Boolean);
    if (names.length > 0) subgraphs.push(names);
  }
  return subgraphs;
}

function parseJson(text: string): (string | number)[][] {
  let data: unknown[];
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw new InputError('the list of subgraphs starts like JSON, but is cut short or malformed', { cause });
  }
  const isName = (name: unknown): boolean => typeof name === 'string' || typeof name === 'number';
  const odd = data.findIndex((subgraph) => !(Array.isArray(subgraph) && subgraph.every(isName)));
  if (odd >= 0) throw new InputError(`subgraph ${odd + 1} is not an array of vertex names`);
  return data as (string | number)[][];
}
