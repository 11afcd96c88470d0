import type { Highs } from 'highs';
import { InputError } from '../../src/backend/index.js';

/** HiGHS options by name. */
export type Parameters = Readonly<Record<string, string | number | boolean>>;

/** Tries each on an empty model, so that a wrong one is named before any solve depends on it. */
export function checkParameters(highs: Highs, parameters: Parameters): void {
  const model = highs.createModel();
  try {
    model.options.set('output_flag', false);
    const names = model.options.names();
    for (const [name, value] of Object.entries(parameters)) {
      if (!names.includes(name)) throw new InputError(`HiGHS ${highs.version.string} has no parameter "${name}"`);
      try {
        model.options.set(name, value);
      } catch {
        throw new InputError(`HiGHS refuses ${JSON.stringify(value)} for parameter "${name}"`);
      }
    }
  } finally {
    model.dispose();
  }
}
