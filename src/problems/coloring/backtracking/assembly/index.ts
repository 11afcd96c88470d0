// One instance serves one graph. ../search.ts describes the exports.
import { offer, postpone } from './host';
import { Saturation } from './saturation';

/** The work of one slice, some ten milliseconds. */
const SLICE: i64 = 3_000_000;

let state: Saturation = new Saturation(0, 0);
/** The most colours that a better colouring may use. */
let allowed: i32 = 0;
let nodes: i32 = 0;
let nodeAllowance: f64 = 0;

export function open(order: i32, colors: i32): void {
  state = new Saturation(order, colors);
}

export function addEdge(u: i32, v: i32): void {
  state.addEdge(u, v);
}

export function push(vertex: i32, color: i32): void {
  state.push(vertex, color);
}

export function search(used: i32, colors: i32, allowance: f64): i32 {
  allowed = colors;
  nodeAllowance = allowance;
  nodes = 0;
  state.work = 0;
  explore(used);
  while (state.depth > 0) state.pop();
  return nodes;
}

export function work(): f64 {
  return <f64>state.work;
}

function explore(used: i32): void {
  nodes++;
  if (state.depth === state.order) {
    allowed = used - 1;
    offer(used, state.steps, state.depth);
    return;
  }
  const colors = min(used + 1, allowed);
  const options = colors - state.survey();
  if (options <= 0) return;
  // Vertices that have no choice all get their turn before the next branching, so their order hardly matters.
  const vertex = options === 1 && colors <= used ? state.first() : state.tightest(colors);
  const workBefore = state.work;
  for (let color = 0; color < colors; color++) {
    if (!state.allows(vertex, color)) continue;
    const needed = color === used ? used + 1 : used;
    if (needed > allowed) return;
    state.push(vertex, color);
    // Levels that have cost little so far may finish: they would make needlessly small subproblems.
    const isSpent = state.work > SLICE && state.work - workBefore > SLICE / 8;
    if (isSpent || nodes >= nodeAllowance) postpone(needed, state.steps, state.depth);
    else explore(needed);
    state.pop();
  }
}
