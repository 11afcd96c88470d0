// The steps of one sweep at a time. ../sweep.ts describes the exports.
import { Integers, integers, NONE } from '../../../../support/assembly/bits';
import { Layer } from './layer';
import { zeroed } from './lists';
import { BROKEN, CLOSED, EMPTY } from './open-parts';
import { hashOf } from './set-table';
import { Step } from './step';

/** What it costs to advance a part, to expand a grouping, to enter one, and to enter a state. */
const PART_WORK: i32 = 25;
const EXPANSION_WORK: i32 = 10;
const GROUPING_WORK: i32 = 12;
const STATE_WORK: i32 = 3;
const UNKNOWN: i32 = 0;

let step!: Step;
let layer!: Layer;
let next!: Layer;
let partCount: i32 = 0;
/** By open part: what the step makes of it without the vertex, and with it. */
let without!: Integers;
let taking!: Integers;
/** The arguments of `advance`. */
let allowed: f64 = 0;
let together: i32 = 0;
let apart: i32 = 0;
let work: i64 = 0;

export function start(parts: i32, mostLinks: i32): void {
  heap.reset();
  step = new Step(parts, mostLinks);
  layer = new Layer();
  next = new Layer();
  partCount = parts;
  without = integers(0);
  taking = integers(0);
  layer.clear(next);
  layer.enterState(layer.enterGrouping(0, 0), 0, 0, -Infinity, 0);
}

export function edgeWeights(): usize {
  return changetype<usize>(step.edgeWeights);
}

export function forest(): usize {
  return changetype<usize>(step.forest);
}

export function linkEnds(): usize {
  return changetype<usize>(step.linkEnds);
}

export function linkWeights(): usize {
  return changetype<usize>(step.linkWeights);
}

export function setStep(bit: i32, neighbors: i32, boundary: i32, linkCount: i32): void {
  step.bit = bit;
  step.neighbors = neighbors;
  step.boundary = boundary;
  step.linkCount = linkCount;
  step.leastAdded = 0;
  for (let rest = neighbors; rest !== 0; rest &= rest - 1) step.leastAdded += min<f64>(0, step.edgeWeights[ctz(rest)]);
}

export function size(): i32 {
  return layer.size;
}

export function bounds(): usize {
  return changetype<usize>(layer.bound);
}

export function origins(): usize {
  return changetype<usize>(layer.origin);
}

export function matesOf(state: i32, bit: i32): i32 {
  const items = layer.groupings.items;
  let position = layer.groupings.start[layer.grouping[state]];
  while ((layer.parts.vertices[items[position]] & bit) === 0) position++;
  return layer.parts.vertices[items[position]];
}

export function advance(mostUncut: f64, mates: i32, strangers: i32): f64 {
  allowed = min(mostUncut, f64.MAX_VALUE);
  together = mates;
  apart = strangers;
  work = 0;
  without = zeroed(without, layer.parts.table.size);
  taking = zeroed(taking, layer.parts.table.size);
  next.clear(layer);
  taking[EMPTY] = together === 0 ? next.parts.advance(step, layer.parts, EMPTY, true) : BROKEN;
  for (let grouping = 0; grouping < layer.groupings.size; grouping++) expand(grouping);
  const done = layer;
  layer = next;
  next = done;
  return <f64>work + <f64>PART_WORK * layer.parts.advances;
}

/** Lets the vertex begin a part, or join any that is open. */
function expand(grouping: i32): void {
  const items = layer.groupings.items;
  const first = layer.groupings.start[grouping];
  const end = layer.groupings.start[grouping + 1];
  const parts = next.parts;

  // The best that any of the states can do, short of joining pieces, tells which successors are worth numbering.
  let leastIfJoining: f64 = Infinity;
  let leastIfAlone: f64 = Infinity;
  for (let state = layer.firstState[grouping]; state !== NONE; state = layer.nextState[state]) {
    if (layer.bound[state] > allowed) continue;
    const ahead = partCount - (end - first) - layer.closed[state];
    const ifJoining = layer.uncut[state] + step.forest[ahead];
    const ifAlone = ahead > 0 ? layer.uncut[state] + step.forest[ahead - 1] : Infinity;
    if (ifJoining < leastIfJoining) leastIfJoining = ifJoining;
    if (ifAlone < leastIfAlone) leastIfAlone = ifAlone;
  }
  if (leastIfJoining + step.leastAdded > allowed && leastIfAlone > allowed) return;
  work += EXPANSION_WORK;

  let joining: f64 = 0;
  let broken = NONE;
  for (let position = first; position < end; position++) {
    const part = items[position];
    if (without[part] === UNKNOWN) without[part] = parts.advance(step, layer.parts, part, false);
    if (without[part] === BROKEN) {
      // Only the vertex can save such a part, and it cannot save two.
      if (broken !== NONE) return;
      broken = part;
    } else joining += joiningOf(without[part]);
  }
  if (broken !== NONE) {
    join(grouping, broken, leastIfJoining + joining);
    return;
  }
  if (taking[EMPTY] !== BROKEN && leastIfAlone + joining <= allowed) enter(grouping, EMPTY, 0);
  for (let position = first; position < end; position++)
    join(grouping, items[position], leastIfJoining + joining - joiningOf(without[items[position]]));
}

/** Lets the vertex join a part. All but that part's share of the bound comes to `others` at least. */
function join(grouping: i32, part: i32, others: f64): void {
  const vertices = layer.parts.vertices[part];
  if ((vertices & together) !== together || (vertices & apart) !== 0) return;
  let added: f64 = 0;
  for (let rest = step.neighbors; rest !== 0; rest &= rest - 1)
    added += <f64>((vertices >>> ctz(rest)) & 1) * step.edgeWeights[ctz(rest)];
  if (others + added > allowed) return;
  if (taking[part] === UNKNOWN) taking[part] = next.parts.advance(step, layer.parts, part, true);
  if (taking[part] !== BROKEN && others + added + joiningOf(taking[part]) <= allowed) enter(grouping, part, added);
}

/** Enters the successors of a grouping's states in which `taker` takes the vertex, and so leaves `added` more uncut. */
function enter(grouping: i32, taker: i32, added: f64): void {
  const items = layer.groupings.items;
  const from = layer.groupings.start[grouping];
  const to = layer.groupings.start[grouping + 1];
  const written = next.groupings.items;
  const first = next.groupings.start[next.groupings.size];
  written[first] = taking[taker];
  let end = first + i32(taking[taker] !== CLOSED);
  for (let position = from; position < to; position++) {
    const part = items[position];
    written[end] = without[part];
    end += i32(part !== taker) & i32(without[part] !== CLOSED);
  }
  let joining: f64 = 0;
  let hash = 0;
  for (let position = first; position < end; position++) {
    joining += next.parts.joining[written[position]];
    hash += hashOf(written[position]);
  }
  const successor = next.enterGrouping(end, hash);
  const begun = to - from + i32(taker === EMPTY);
  const mate = ctz(layer.parts.vertices[taker]);
  work += GROUPING_WORK;
  for (let state = layer.firstState[grouping]; state !== NONE; state = layer.nextState[state]) {
    const ahead = partCount - layer.closed[state] - begun;
    if (layer.bound[state] > allowed || ahead < 0) continue;
    const uncut = layer.uncut[state] + added;
    const bound = uncut + joining + step.forest[ahead];
    if (bound <= allowed)
      next.enterState(successor, layer.closed[state] + begun - (end - first), uncut, bound, (state << 6) | mate);
    work += STATE_WORK;
  }
}

function joiningOf(part: i32): f64 {
  return next.parts.joining[max(part, EMPTY)];
}
