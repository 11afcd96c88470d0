/**
 * A dynamic programme that gives the vertices their parts in a fixed order. A state holds all that the vertices ahead
 * can tell of a partial solution: how many parts are closed, and in which connected pieces each of the others reaches
 * the boundary. So of the partial solutions in one state, only one that leaves the least weight uncut is kept. A state
 * goes when that weight and the bound on what lies ahead (see `plan.ts`) add up to more than is allowed.
 */
import { compileBase64 } from '../../../support/web-assembly.js';
import type { Labels } from '../partition.js';
import { base64 } from './assembly.generated.js';
import type { Plan } from './plan.js';

/** Those of assembly/index.ts. The functions without arguments that are not described give the addresses of lists. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  /** Frees all memory, and begins with the one state before the first step. */
  start(parts: number, mostLinks: number): void;
  /** Called once the four lists that follow are written, it describes the next step. */
  setStep(bit: number, neighbors: number, boundary: number, linkCount: number): void;
  edgeWeights(): number;
  forest(): number;
  linkEnds(): number;
  linkWeights(): number;
  /** Takes the step, and returns its work. */
  advance(allowed: number, together: number, apart: number): number;
  /** The number of states. */
  size(): number;
  bounds(): number;
  /** By state: 64 times the one that it came from, plus the position of a bit whose part the vertex joined, or else 32. */
  origins(): number;
  matesOf(state: number, bit: number): number;
}

/** What a step costs however few its states are. */
const STEP_WORK = 1000;
/** An instance whose memory has outgrown this is not kept for the next sweep. */
const MOST_IDLE_BYTES = 2 ** 26;

let compiling: Promise<WebAssembly.Module> | undefined;
let idle: Exports | undefined;

/** Lends a sweep, which has taken no step, for the time of `use`. */
export async function withSweep<Answer>(plan: Plan, use: (sweep: Sweep) => Promise<Answer>): Promise<Answer> {
  compiling ??= compileBase64(base64);
  const module = await compiling;
  const kept = idle;
  idle = undefined;
  const wasm = kept ?? ((await WebAssembly.instantiate(module)).exports as unknown as Exports);
  const answer = await use(new Sweep(plan, wasm));
  if (wasm.memory.buffer.byteLength <= MOST_IDLE_BYTES) idle = wasm;
  return answer;
}

export class Sweep {
  /** The number of steps taken. */
  position = 0;
  work = 0;
  private readonly origins: Int32Array[] = [];

  constructor(
    readonly plan: Plan,
    private readonly wasm: Exports,
  ) {
    wasm.start(plan.handicaps.length - 1, Math.max(...plan.steps.map(({ linkWeights }) => linkWeights.length)));
  }

  /** The number of states, the dropped ones included. */
  get size(): number {
    return this.wasm.size();
  }

  get isOver(): boolean {
    return this.size === 0 || this.position === this.plan.steps.length;
  }

  /** By state, the least that a completion falls short of the total weight. `Infinity` drops it. Valid for one step. */
  get shortfalls(): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, this.wasm.bounds(), this.size);
  }

  /** Gives the next vertex a part with all of `together` and none of `apart`, and keeps the states that may reach `cutoff`. */
  advance(cutoff: number, together = 0, apart = 0): void {
    const { wasm } = this;
    const step = this.plan.steps[this.position++];
    for (const list of ['edgeWeights', 'forest', 'linkWeights'] as const)
      new Float64Array(wasm.memory.buffer, wasm[list]()).set(step[list]);
    new Int32Array(wasm.memory.buffer, wasm.linkEnds()).set(step.linkEnds);
    wasm.setStep(step.bit, step.neighbors, step.boundary, step.linkWeights.length);
    this.work += STEP_WORK + wasm.advance(this.plan.totalWeight - cutoff, together, apart);
    this.origins.push(new Int32Array(wasm.memory.buffer, wasm.origins(), this.size).slice());
  }

  /** The vertices of the boundary that share a part with the given one in a state. */
  matesOf(state: number, bit: number): number {
    return this.wasm.matesOf(state, bit);
  }

  /** Once the sweep is over: the best partition that it found for each number of parts. */
  partitions(): Labels[] {
    return Array.from({ length: this.size }, (_, state) => this.partitionOf(state));
  }

  private partitionOf(last: number): Labels {
    const { steps } = this.plan;
    const mates: number[] = [];
    for (let position = steps.length - 1, state = last; position >= 0; position--) {
      mates[position] = this.origins[position][state] % 64;
      state = this.origins[position][state] >>> 6;
    }
    const labels = new Int32Array(steps.length);
    let count = 0;
    for (const [position, { vertex, members }] of steps.entries())
      labels[vertex] = mates[position] === 32 ? count++ : labels[members[mates[position]]];
    return labels;
  }
}
