import koffi from 'koffi';
import { BackendError, type Cut, type Formulation, type SparseRow } from '../../../src/backend/index.js';
import { type Pointer, parseSignature, type ScipApi } from './api.js';
import { INFINITY, OKAY, type Outcome, toScip, VariableType } from './constants.js';

/** Who a linear constraint is: part of the model, a lazy row that may leave the LP, or a row of one subtree. */
export type Role = 'model' | 'lazy' | 'branching';

/** In SCIP's order: initial, separate, enforce, check, propagate, local, modifiable, dynamic, removable, sticking. */
export const CONSTRAINT_FLAGS: Readonly<Record<Role, readonly number[]>> = {
  model: [1, 1, 1, 1, 1, 0, 0, 0, 0, 0],
  lazy: [1, 1, 1, 1, 1, 0, 0, 0, 1, 0],
  branching: [1, 1, 1, 0, 1, 1, 0, 0, 0, 1],
};

/** The left-hand side of a row, as SCIP takes it. */
export type Terms = [count: number, variables: BigUint64Array, coefficients: Float64Array];

/** koffi never frees a type, so each prototype is made once. */
const prototypes = new Map<string, ReturnType<typeof koffi.pointer>>();

/** One SCIP with the variables of a formulation. It owns the native callbacks registered for it. */
export class Instance {
  readonly scip: Pointer;
  /** The original variable of each column. */
  readonly variables: BigUint64Array;
  /** The first error thrown in a callback. It stops the solve and voids the result. */
  failure: Error | undefined;
  private readonly callbacks: Pointer[] = [];
  private readonly slot = new BigUint64Array(1);

  constructor(
    readonly api: ScipApi,
    readonly formulation: Formulation,
  ) {
    this.scip = this.make((slot) => api.create(slot));
    this.variables = new BigUint64Array(formulation.columns.count);
  }

  /** Runs a SCIP function that hands back a pointer through an output parameter. */
  make(create: (slot: BigUint64Array) => void): Pointer {
    create(this.slot);
    return this.slot[0];
  }

  /** The form in which SCIP's release functions take a pointer. */
  reference(pointer: Pointer): BigUint64Array {
    this.slot[0] = pointer;
    return this.slot;
  }

  addVariable(name: string, lower: number, upper: number, cost: number, integer: boolean): Pointer {
    const { api, scip } = this;
    const integral = lower >= 0 && upper <= 1 ? VariableType.binary : VariableType.integer;
    const type = integer ? integral : VariableType.continuous;
    const variable = this.make((slot) => api.createVarBasic(scip, slot, name, ...toScip(lower, upper), cost, type));
    api.addVar(scip, variable);
    api.releaseVar(scip, this.reference(variable));
    return variable;
  }

  terms({ index, value }: Record<'index' | 'value', ArrayLike<number>>): Terms {
    const variables = new BigUint64Array(index.length);
    for (let term = 0; term < index.length; term++) variables[term] = this.variables[index[term]];
    return [index.length, variables, new Float64Array(value)];
  }

  /** Adds a linear constraint to the problem, or to the subtree of `node`. */
  addConstraint(
    terms: Terms,
    { lower, upper }: Pick<SparseRow, 'lower' | 'upper'>,
    role: Role,
    node?: Pointer,
  ): Pointer {
    const { api, scip } = this;
    if (terms[2].some((coefficient) => Math.abs(coefficient) >= INFINITY)) {
      throw new BackendError(`SCIP takes no coefficient of ${INFINITY} or more`);
    }
    const constraint = this.make((slot) =>
      api.createConsLinear(scip, slot, role, ...terms, ...toScip(lower, upper), ...CONSTRAINT_FLAGS[role]),
    );
    if (node) api.addConsNode(scip, node, constraint, null);
    else api.addCons(scip, constraint);
    api.releaseCons(scip, this.reference(constraint));
    return constraint;
  }

  /** Offers a row to the LP, or forces it in. False when it leaves nothing of the node. */
  addCut(cut: Cut, force: boolean): boolean {
    const { api, scip } = this;
    const row = this.make((slot) =>
      api.createEmptyRowUnspec(scip, slot, 'cut', ...toScip(cut.lower, cut.upper), Number(cut.local), 0, 1),
    );
    const infeasible = new Uint32Array(1);
    api.addVarsToRow(scip, row, ...this.terms(cut));
    api.addRow(scip, row, Number(force), infeasible);
    if (!cut.local && !force && !infeasible[0]) api.addPoolCut(scip, row);
    api.releaseRow(scip, this.reference(row));
    return !infeasible[0];
  }

  /** A solution by column; for `null`, the LP solution of the current node, or its pseudo solution without one. */
  values(solution: Pointer | null): Float64Array {
    const values = new Float64Array(this.variables.length);
    this.api.getSolVals(this.scip, solution, values.length, this.variables, values);
    return values;
  }

  incumbent(): Float64Array | undefined {
    const best = this.api.getBestSol(this.scip);
    return best ? this.values(best) : undefined;
  }

  /** Stores a point that the core has found feasible. True when SCIP kept it. */
  addSolution(values: Float64Array, heuristic: Pointer | null): boolean {
    const { api, scip } = this;
    const solution = this.make((slot) => api.createOrigSol(scip, slot, heuristic));
    const stored = new Uint32Array(1);
    api.setSolVals(scip, solution, values.length, this.variables, values);
    api.addSolFree(scip, this.reference(solution), stored);
    return stored[0] !== 0;
  }

  /** A C function pointer for `body`. No error crosses into SCIP, which would be left half unwound. */
  callback<Args extends unknown[]>(parameters: string, body: (...args: Args) => void): Pointer {
    const prototype =
      prototypes.get(parameters) ?? koffi.pointer(koffi.proto(...parseSignature(`code: ${parameters}`)));
    prototypes.set(parameters, prototype);
    const pointer = koffi.register((...args: Args) => {
      try {
        body(...args);
      } catch (error) {
        this.failure ??= error as Error;
        this.api.interruptSolve(this.scip);
      }
      return OKAY;
    }, prototype);
    this.callbacks.push(pointer);
    return pointer;
  }

  /** A callback that states its outcome through the parameter named `result`; after a failure, always `fallback`. */
  deciding<Args extends unknown[]>(parameters: string, fallback: Outcome, decide: (...args: Args) => Outcome): Pointer {
    const position = parameters.split(' ').indexOf('result');
    return this.callback(parameters.replace('result', 'ptr'), (...args: Args) => {
      let outcome = fallback;
      try {
        if (!this.failure) outcome = decide(...args);
      } finally {
        koffi.encode(args[position], 'int', outcome);
      }
    });
  }

  free(): void {
    try {
      this.api.free(new BigUint64Array([this.scip]));
    } finally {
      for (const pointer of this.callbacks) koffi.unregister(pointer);
    }
  }
}
