import type { Model } from '../model/model.js';
import { InputError } from '../support/errors.js';
import { decodeText } from './input/decode.js';
import { inFile, type Warn } from './input/messages.js';
import { unpack } from './input/unpack.js';
import { detectModelFormat } from './model/detect.js';
import type { FileContent, ModelFormat, ReadModelOptions } from './options.js';

/** A model, and what reading it showed. */
export interface ModelFile {
  readonly model: Model;
  readonly format: ModelFormat;
  readonly warnings: readonly string[];
}

const READERS: Record<ModelFormat, () => Promise<{ read(text: string, warn: Warn): Model }>> = {
  lp: () => import('./model/lp-reader.js'),
  mps: () => import('./model/mps-reader.js'),
  sdpa: () => import('./model/sdpa-reader.js'),
};

/** `readModel` for callers that have checked their options. */
export function readModelFile(content: FileContent, options: ReadModelOptions = {}): Promise<ModelFile> {
  return inFile(options.fileName, async () => {
    const warnings: string[] = [];
    const warn: Warn = (message) => warnings.push(message);
    const text = decodeText(await unpack(content), options.encoding, warn);
    const format = options.format ?? detectModelFormat(text, options.fileName);
    if (!format && /^(\* *#variable=|p qubo |# *vartype)/m.test(text)) {
      throw new InputError('this is a QUBO or an OPB file; "cutwork max-cut" solves a QUBO');
    }
    if (!format) throw new InputError('this does not look like an LP, MPS or SDPA model; if it is one, give --format');
    const { read } = await READERS[format]();
    return { model: read(text, warn), format, warnings };
  });
}
