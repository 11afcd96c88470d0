import { Integers, integers } from '../../../../support/assembly/bits';
import { doubled, FIRST_CAPACITY, Reals, reals } from './lists';
import { hashOf, SetTable } from './set-table';
import { Step } from './step';

/** Open parts are numbered from 1. A step may also complete a part, or leave it with no way to be connected. */
export const CLOSED: i32 = -1;
export const BROKEN: i32 = -2;
/** The part without a vertex. */
export const EMPTY: i32 = 0;

/**
 * The parts that reach the boundary after one step, each as the set of its connected pieces there. Many states share a
 * part, so what a step does to it and what it has yet to pay are worked out once.
 */
export class OpenParts {
  /** By part: its vertices on the boundary, and the least weight that can join its pieces. */
  vertices: Integers = integers(FIRST_CAPACITY);
  joining: Reals = reals(FIRST_CAPACITY);
  /** The calls of `advance` since the list was emptied. */
  advances: i32 = 0;
  readonly table: SetTable = new SetTable();
  private readonly joined: Integers = integers(33);

  clear(expected: i32): void {
    this.table.clear(expected);
    this.table.enter(0, 0);
    this.advances = 0;
  }

  /** What the step makes of a part of `before` that takes the vertex, or does not. */
  advance(step: Step, before: OpenParts, part: i32, takes: bool): i32 {
    const table = this.table;
    const items = table.items;
    const pieces = before.table.items;
    const neighbors = takes ? step.neighbors : 0;
    const first = table.start[table.size];
    let end = first;
    let grown = step.bit;
    for (let position = before.table.start[part], last = before.table.start[part + 1]; position < last; position++) {
      const piece = pieces[position];
      // Without a branch, since the processor cannot foresee which pieces the vertex meets.
      const stays = i32((piece & neighbors) === 0);
      grown |= piece & (stays - 1);
      items[end] = piece;
      end += stays;
    }
    items[end] = grown;
    end += i32(takes);
    this.advances++;

    const boundary = step.boundary;
    let vertices = 0;
    let hash = 0;
    for (let position = first; position < end; position++) {
      const piece = items[position] & boundary;
      // A piece that leaves the boundary can grow no more, so it must be the whole part.
      if (piece === 0) return end - first > 1 ? BROKEN : CLOSED;
      items[position] = piece;
      vertices |= piece;
      hash += hashOf(piece);
    }
    const known = table.size;
    const advanced = table.enter(end, hash);
    if (advanced === known) {
      if (known === this.vertices.length) {
        this.vertices = doubled(this.vertices);
        this.joining = doubled(this.joining);
      }
      this.vertices[known] = vertices;
      this.joining[known] = this.leastJoining(step, first, end - first, vertices);
    }
    return this.joining[advanced] === Infinity ? BROKEN : advanced;
  }

  /** Kruskal's algorithm on the pieces. All of a part's vertices at one end of a link were joined by earlier links. */
  private leastJoining(step: Step, first: i32, pieces: i32, vertices: i32): f64 {
    const joined = this.joined;
    const items = this.table.items;
    const ends = step.linkEnds;
    for (let piece = 0; piece < pieces; piece++) joined[piece] = items[first + piece];
    let total: f64 = 0;
    let count = pieces;
    for (let link = 0, links = step.linkCount; link < links && count > 1; link++) {
      const from = ends[2 * link] & vertices;
      const to = ends[2 * link + 1] & vertices;
      if (min<u32>(from, to) === 0) continue;
      let merged = 0;
      let kept = 0;
      for (let piece = 0; piece < count; piece++) {
        const mask = joined[piece];
        const stays = i32((mask & (from | to)) === 0);
        merged |= mask & (stays - 1);
        joined[kept] = mask;
        kept += stays;
      }
      joined[kept++] = merged;
      total += <f64>(count - kept) * step.linkWeights[link];
      count = kept;
    }
    return count > 1 ? Infinity : total;
  }
}
