import type { Highs, Model } from 'highs';
import { BackendError, type Formulation } from '../../src/backend/index.js';
import { BUNDLE_REMEDY, isIncompleteBundle } from '../../src/support/node-worker.js';

let loading: Promise<Highs> | undefined;

/** The WebAssembly module, loaded once per thread. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs')
    // The package's types describe its CommonJS build, whose default export sits one level deeper.
    .then((module) => (module.default as unknown as () => Promise<Highs>)())
    .catch((cause: unknown) => {
      loading = undefined;
      throw isIncompleteBundle()
        ? new BackendError(`HiGHS could not load: ${BUNDLE_REMEDY}`, { cause })
        : failure(cause);
    });
  return loading;
}

/** A silent HiGHS model, which the caller must dispose of. */
export function createModel(highs: Highs, formulation: Formulation, integer?: Uint8Array): Model {
  const { columns, rows } = formulation;
  const size = { numCols: columns.count, numRows: rows.count };
  const model = highs.createModel();
  try {
    model.options.set('output_flag', false);
    // HiGHS drops coefficients up to 1e-9. The option steers its search too, so it changes only where it must.
    if (rows.value.some((value) => Math.abs(value) <= 1e-9)) keepSmallCoefficients(model);
    model.passModel({
      ...size,
      sense: highs.constants.objectiveSense[formulation.sense],
      offset: formulation.offset,
      colCost: columns.cost,
      colLower: columns.lower,
      colUpper: columns.upper,
      rowLower: rows.lower,
      rowUpper: rows.upper,
      matrix: { ...size, format: 'csr', starts: rows.start, indices: rows.index, values: rows.value },
      integrality: integer && Int32Array.from(integer),
    });
    return model;
  } catch (cause) {
    model.dispose();
    throw new BackendError(
      'HiGHS refused the model: it takes coefficients below 1e15, and bounds and costs below 1e20',
      {
        cause,
      },
    );
  }
}

export function keepSmallCoefficients(model: Model): void {
  model.options.set('small_matrix_value', 1e-12);
}

export function failure(cause: unknown): BackendError {
  if (cause instanceof BackendError) return cause;
  return new BackendError(`HiGHS failed: ${cause instanceof Error ? cause.message : cause}`, { cause });
}
