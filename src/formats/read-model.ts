import type { Model } from '../model/model.js';
import { decodeText } from './input/decode.js';
import { inFile } from './input/messages.js';
import { unpack } from './input/unpack.js';
import type { ModelFormat, ReadModelOptions } from './options.js';

export interface ModelFile {
  readonly model: Model;
  readonly format: ModelFormat;
  readonly warnings: readonly string[];
}

export function readModelFile(content: string | Uint8Array, options: ReadModelOptions = {}): Promise<ModelFile> {
  return inFile(options.fileName, async () => {
    const warnings: string[] = [];
    const text = decodeText(await unpack(content), options.encoding, (message) => warnings.push(message));
    const { read } = await import('./model/sdpa-reader.js');
    return { model: read(text), format: 'sdpa', warnings };
  });
}
