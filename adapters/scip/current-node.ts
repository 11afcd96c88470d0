import { InputError, type NodeState, type SparseRow } from '../../src/backend/index.js';
import type { Pointer, ScipApi } from './engine/api.js';
import { fromScip } from './engine/constants.js';
import type { NodePath } from './protocol.js';

/**
 * SCIP's current node. Bounds cost a native call each and many plug-ins never look at them, so they are read on demand,
 * from the caller's thread. That is safe only while SCIP's thread waits for the plug-in.
 */
export class CurrentNode implements NodeState {
  readonly depth: number;
  readonly branchingRows: readonly SparseRow[];
  private lowerBounds: Float64Array | undefined;
  private upperBounds: Float64Array | undefined;
  private expired = false;

  constructor(
    private readonly api: ScipApi,
    private readonly variables: readonly Pointer[],
    path: NodePath,
  ) {
    this.depth = path.depth;
    this.branchingRows = path.branchingRows;
  }

  get lower(): Float64Array {
    this.lowerBounds ??= this.read(this.api.varGetLbLocal);
    return this.lowerBounds;
  }

  get upper(): Float64Array {
    this.upperBounds ??= this.read(this.api.varGetUbLocal);
    return this.upperBounds;
  }

  /** Lends the node to `use`. Once that has answered, it reads no more. */
  lend<Answer>(use: (node: NodeState) => Answer | Promise<Answer>): Answer | Promise<Answer> {
    let answer: Answer | Promise<Answer> | undefined;
    try {
      answer = use(this);
      return answer instanceof Promise ? answer.finally(() => this.expire()) : answer;
    } finally {
      if (!(answer instanceof Promise)) this.expire();
    }
  }

  private expire(): void {
    this.expired = true;
  }

  private read(boundOf: (variable: Pointer) => number): Float64Array {
    if (this.expired) throw new InputError("a node's bounds can be read only during the call that receives the node");
    const { variables } = this;
    const bounds = new Float64Array(variables.length);
    for (let column = 0; column < bounds.length; column++) bounds[column] = fromScip(boundOf(variables[column])) + 0;
    return bounds;
  }
}
