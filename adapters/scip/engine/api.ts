// The part of SCIP's C interface that the adapter uses. The signatures are the same in SCIP 9 and 10.
import type { LibraryHandle } from 'koffi';
import { BackendError } from '../../../src/backend/index.js';
import { DIALECTS, type Dialect, FAILURES, OKAY } from './constants.js';
import { loadLibrary } from './library.js';

export type Pointer = bigint;

/** Result and parameters, by name without the prefix `SCIP`. A `code` is checked; a `bool` is SCIP's unsigned int. */
const SIGNATURES = {
  create: 'code: ptr',
  free: 'code: ptr',
  includeDefaultPlugins: 'code: ptr',
  setMessagehdlrQuiet: 'void: ptr bool',
  messagehdlrCreate: 'code: ptr bool ptr bool ptr ptr ptr ptr ptr',
  setMessagehdlr: 'code: ptr ptr',
  messagehdlrRelease: 'code: ptr',
  getParam: 'ptr: ptr str',
  paramGetType: 'int: ptr',
  setParam: 'code: ptr str ptr',
  setPresolving: 'code: ptr int bool',
  setHeuristics: 'code: ptr int bool',

  createProbBasic: 'code: ptr str',
  setObjsense: 'code: ptr int',
  addOrigObjoffset: 'code: ptr double',
  createVarBasic: 'code: ptr ptr str double double double int',
  addVar: 'code: ptr ptr',
  releaseVar: 'code: ptr ptr',
  createConsLinear: 'code: ptr ptr str int ptr ptr double double bool bool bool bool bool bool bool bool bool bool',
  createCons: 'code: ptr ptr str ptr ptr bool bool bool bool bool bool bool bool bool bool',
  addCons: 'code: ptr ptr',
  releaseCons: 'code: ptr ptr',

  transformProb: 'code: ptr',
  getTransformedVars: 'code: ptr int ptr ptr',
  getTransformedCons: 'code: ptr ptr ptr',
  solve: 'code: ptr',
  interruptSolve: 'code: ptr',
  interruptLP: 'code: ptr bool',
  getStatus: 'int: ptr',
  getDualbound: 'double: ptr',
  getNTotalNodes: 'int64: ptr',
  getDualsolLinear: 'double: ptr ptr',

  getBestSol: 'ptr: ptr',
  getSolOrigObj: 'double: ptr ptr',
  getSolVals: 'code: ptr ptr int ptr ptr',
  createOrigSol: 'code: ptr ptr ptr',
  setSolVals: 'code: ptr ptr int ptr ptr',
  addSolFree: 'code: ptr ptr ptr',

  getCurrentNode: 'ptr: ptr',
  getDepth: 'int: ptr',
  inProbing: 'bool: ptr',
  hasCurrentNodeLP: 'bool: ptr',
  getLPSolstat: 'int: ptr',
  nodeGetParent: 'ptr: ptr',
  varGetLbLocal: 'double: ptr',
  varGetUbLocal: 'double: ptr',

  includeConshdlrBasic: 'code: ptr ptr str str int int int bool ptr ptr ptr ptr ptr',
  addVarLocksType: 'code: ptr ptr int int int',

  includeSepaBasic: 'code: ptr ptr str str int int double bool bool ptr ptr ptr',
  createEmptyRowUnspec: 'code: ptr ptr str double double bool bool bool',
  addVarsToRow: 'code: ptr ptr int ptr ptr',
  addRow: 'code: ptr ptr bool ptr',
  addPoolCut: 'code: ptr ptr',
  releaseRow: 'code: ptr ptr',

  includePropBasic: 'code: ptr ptr str str int int bool int ptr ptr',
  tightenVarLb: 'code: ptr ptr double bool ptr ptr',
  tightenVarUb: 'code: ptr ptr double bool ptr ptr',

  includeBranchruleBasic: 'code: ptr ptr str str int int double ptr',
  setBranchruleExecLp: 'code: ptr ptr ptr',
  getLocalTransEstimate: 'double: ptr',
  createChild: 'code: ptr ptr double double',
  chgVarLbNode: 'code: ptr ptr ptr double',
  chgVarUbNode: 'code: ptr ptr ptr double',
  addConsNode: 'code: ptr ptr ptr ptr',
  nodeGetNumber: 'int64: ptr',
  getNRuns: 'int: ptr',

  includeHeurBasic: 'code: ptr ptr str str char int int int int int bool ptr ptr',

  includeEventhdlrBasic: 'code: ptr ptr str str ptr ptr',
  setEventhdlrCopy: 'code: ptr ptr ptr',
  setEventhdlrInit: 'code: ptr ptr ptr',
  catchEvent: 'code: ptr uint64 ptr ptr ptr',

  lpiCreate: 'code: ptr ptr str int',
  lpiFree: 'code: ptr',
  lpiInfinity: 'double: ptr',
  lpiSetIntpar: 'code: ptr int int',
  lpiSetRealpar: 'code: ptr int double',
  lpiAddCols: 'code: ptr int ptr ptr ptr ptr int ptr ptr ptr',
  lpiAddRows: 'code: ptr int ptr ptr ptr int ptr ptr ptr',
  lpiDelRowset: 'code: ptr ptr',
  lpiChgBounds: 'code: ptr int ptr ptr ptr',
  lpiChgSides: 'code: ptr int ptr ptr ptr',
  lpiChgObj: 'code: ptr int ptr ptr',
  lpiSolvePrimal: 'code: ptr',
  lpiSolveDual: 'code: ptr',
  lpiClearState: 'code: ptr',
  lpiIsOptimal: 'bool: ptr',
  lpiIsPrimalInfeasible: 'bool: ptr',
  lpiIsPrimalUnbounded: 'bool: ptr',
  lpiIsDualInfeasible: 'bool: ptr',
  lpiIsTimelimExc: 'bool: ptr',
  lpiIsIterlimExc: 'bool: ptr',
  lpiGetIterations: 'code: ptr ptr',
  lpiGetSol: 'code: ptr ptr ptr ptr ptr ptr',
  lpiHasDualRay: 'bool: ptr',
  lpiHasPrimalRay: 'bool: ptr',
  lpiGetDualfarkas: 'code: ptr ptr',
  lpiGetPrimalRay: 'code: ptr ptr',
  lpiGetBase: 'code: ptr ptr ptr',
  lpiSetBase: 'code: ptr ptr ptr',
} as const;

type Returned<Signature> = Signature extends `ptr:${string}`
  ? Pointer | null
  : Signature extends `${'code' | 'void'}:${string}`
    ? undefined
    : number;

type Functions = {
  readonly [Name in keyof typeof SIGNATURES]: (...args: unknown[]) => Returned<(typeof SIGNATURES)[Name]>;
};

export interface ScipApi extends Functions {
  readonly version: string;
  readonly dialect: Dialect;
}

const C_TYPES: Readonly<Record<string, string>> = { code: 'int', bool: 'uint', ptr: 'void *' };

/** Splits `'result: first second'` into koffi's types. */
export function parseSignature(signature: string): [result: string, parameters: string[]] {
  const [result, ...parameters] = signature.split(/:? /).map((type) => C_TYPES[type] ?? type);
  return [result, parameters];
}

const loaded = new Map<string, ScipApi>();

export function loadApi(path: string): ScipApi {
  const api = loaded.get(path) ?? bindLibrary(loadLibrary(path));
  loaded.set(path, api);
  return api;
}

function bindLibrary(library: LibraryHandle): ScipApi {
  const numbers: number[] = ['major', 'minor', 'tech'].map((part) => library.func(`int SCIP${part}Version()`)());
  const version = numbers.join('.');
  const dialect = DIALECTS[numbers[0]];
  if (!dialect) {
    throw new BackendError(`it is SCIP ${version}, and only SCIP ${Object.keys(DIALECTS).join(' and ')} are supported`);
  }
  const functions = Object.entries(SIGNATURES).map(([name, signature]) => {
    const call = library.func(`SCIP${name}`, ...parseSignature(signature));
    return [name, signature.startsWith('code') ? checked(name, call) : call];
  });
  return { ...(Object.fromEntries(functions) as Functions), version, dialect };
}

function checked(name: string, call: (...args: unknown[]) => number): (...args: unknown[]) => void {
  return (...args) => {
    const code = call(...args);
    if (code !== OKAY)
      throw new BackendError(`SCIP${name} failed: ${FAILURES[code] ?? `return code ${code}`}`, { cause: code });
  };
}
