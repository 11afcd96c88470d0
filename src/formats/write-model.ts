import { Model } from '../model/model.js';
import { InputError } from '../support/errors.js';
import { write as lp } from './model/lp-writer.js';
import { write as mps } from './model/mps-writer.js';
import { write as sdpa } from './model/sdpa-writer.js';
import { MODEL_FORMATS, type ModelFormat } from './options.js';

/**
 * The text of a file with the same optimum as the model. Names that other readers could misread are changed.
 * A file cannot hold plug-ins: lazy constraints are refused, and the other kinds left out.
 */
export function writeModel(model: Model, format: ModelFormat): string {
  if (!(model instanceof Model)) throw new InputError('expected a model');
  if (!MODEL_FORMATS.includes(format)) throw new InputError(`the format must be one of ${MODEL_FORMATS.join(', ')}`);
  const lazy = model.plugins.find(({ kind }) => kind === 'lazy');
  if (lazy) throw new InputError(`a file cannot hold the lazy constraints "${lazy.name}"; remove them first`);
  return { lp, mps, sdpa }[format](model);
}
