import { type Formulation, InputError, type PluginKind } from '../../../src/backend/index.js';
import type { Job, Parameters } from '../protocol.js';
import { INFINITY, SETTING_OFF, STRING_PARAMETER } from './constants.js';
import type { Instance } from './instance.js';

/** Reductions that drop some optimal points may drop the only ones that a plug-in accepts. */
const KEEP_ALL_OPTIMA: Parameters = {
  'misc/allowstrongdualreds': false,
  'misc/usesymmetry': 0,
  'presolving/donotmultaggr': true,
};

/**
 * Bounds set on two columns must not meet in one variable. Unable to aggregate an equation such as 2x - 3y + z = 1,
 * SCIP's presolver for linear constraints comes back to it for ever, so it gets no more rounds than usually help.
 */
const KEEP_COLUMNS_APART: Parameters = {
  'presolving/donotaggr': true,
  'constraints/linear/maxprerounds': 20,
};

/** Duals exist only if the LP that SCIP solves is the user's, and it is solved to the end. */
const KEEP_THE_LP: Parameters = {
  'propagating/maxrounds': 0,
  'propagating/maxroundsroot': 0,
  'misc/scaleobj': false,
  'misc/usesymmetry': 0,
  'lp/disablecutoff': 1,
};

/** True when a plug-in may reject points or steer the search away from them. */
export function restrictsPoints(kinds: ReadonlySet<PluginKind>): boolean {
  return [...kinds].some((kind) => kind !== 'heuristic');
}

/** SCIP aggregates the columns of such an equation by nearby fractions, and may then find no solution. */
function hasFractionalEquation({ columns, rows }: Formulation): boolean {
  return rows.lower.some((lower, row) => {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    return (
      rows.upper[row] - lower < 1e-6 &&
      rows.index.subarray(from, to).every((column) => columns.integer[column]) &&
      !rows.value.subarray(from, to).every(Number.isInteger)
    );
  });
}

/** Applies the limits, then the user's parameters, then those on which a right answer depends. */
export function configure(
  instance: Instance,
  { limits, seed, parameters, kinds, formulation }: Job,
  forDuals: boolean,
): void {
  const { api, scip } = instance;
  setParameters(instance, {
    'limits/time': Math.min(limits.seconds, INFINITY),
    'limits/totalnodes': Number.isFinite(limits.nodes) ? limits.nodes : -1,
    'limits/gap': limits.gap,
    'randomization/randomseedshift': seed,
    // With it, SCIP 10.0.2 loses the optimum of integer models as small as 12 <= 5x - 5y + 6z <= 13.
    'constraints/linear/rangedrowpropagation': false,
    ...(hasFractionalEquation(formulation) && KEEP_COLUMNS_APART),
    'misc/usevartable': false,
    'misc/useconstable': false,
    ...parameters,
    'misc/catchctrlc': false,
    ...(restrictsPoints(kinds) && KEEP_ALL_OPTIMA),
    ...((kinds.has('branching') || kinds.has('propagator')) && KEEP_COLUMNS_APART),
    ...(forDuals && KEEP_THE_LP),
  });
  if (forDuals) {
    api.setPresolving(scip, SETTING_OFF, 1);
    api.setHeuristics(scip, SETTING_OFF, 1);
  }
}

export function setParameters({ api, scip }: Instance, parameters: Parameters): void {
  for (const [name, value] of Object.entries(parameters)) {
    const parameter = api.getParam(scip, name);
    if (!parameter) throw new InputError(`SCIP ${api.version} has no parameter "${name}"`);
    const text = api.paramGetType(parameter) === STRING_PARAMETER ? `"${value}"` : String(value);
    try {
      // SCIP edits the text while it reads it, so it gets a copy of its own.
      api.setParam(scip, name, Buffer.from(`${text}\0`));
    } catch {
      throw new InputError(`SCIP refuses ${text} for parameter "${name}"`);
    }
  }
}
