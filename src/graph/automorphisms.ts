import type { CompactGraph } from './compact-graph.js';
import { UnionFind } from './union-find.js';

/** A colouring of the vertices that any isomorphism carries along. The colours are hashes. */
type Coloring = Int32Array;

/**
 * Generators of the group of automorphisms that preserve edge weights, by individualisation and refinement.
 * After `workLimit` edge visits the search ends with those it has, which then generate a subgroup.
 */
export function automorphismGenerators(graph: CompactGraph, workLimit = 5e7): Int32Array[] {
  return new AutomorphismSearch(graph, workLimit).generators();
}

class AutomorphismSearch {
  private readonly edgeKind: Int32Array;
  /** The first path of the search tree: the colouring at each level, and the vertex singled out from it. */
  private readonly path: { coloring: Coloring; vertex: number }[] = [];

  constructor(
    private readonly graph: CompactGraph,
    private workLeft: number,
  ) {
    const kinds = new Map([...new Set(graph.weight)].map((weight, kind) => [weight, kind]));
    this.edgeKind = Int32Array.from(graph.weight, (weight) => kinds.get(weight) ?? 0);
  }

  generators(): Int32Array[] {
    let coloring = this.refine(new Int32Array(this.graph.vertexCount));
    while (this.workLeft > 0) {
      const vertex = [...cellsOf(coloring).values()].find((cell) => cell.length > 1)?.[0] ?? -1;
      this.path.push({ coloring, vertex });
      if (vertex < 0) break;
      coloring = this.singleOut(coloring, vertex);
    }

    // From the deepest level up, so that the generators so far fix the vertices singled out above.
    const generators: Int32Array[] = [];
    const orbits = new UnionFind(this.graph.vertexCount);
    for (let level = this.path.length - 2; level >= 0; level--) {
      const { coloring, vertex } = this.path[level];
      for (let other = 0; other < coloring.length && this.workLeft > 0; other++) {
        if (coloring[other] !== coloring[vertex] || orbits.find(other) === orbits.find(vertex)) continue;
        const found = this.extend(level + 1, this.singleOut(coloring, other));
        if (!found) continue;
        generators.push(found);
        for (const [from, to] of found.entries()) orbits.union(from, to);
      }
    }
    return generators;
  }

  /** An automorphism that takes the first path's colouring at `level` to `image`. */
  private extend(level: number, image: Coloring): Int32Array | undefined {
    const { coloring, vertex } = this.path[level];
    const guess = matchCells(coloring, image);
    if (!guess || this.isAutomorphism(guess)) return guess;
    for (let other = 0; other < image.length && level + 1 < this.path.length && this.workLeft > 0; other++) {
      const found = image[other] === coloring[vertex] && this.extend(level + 1, this.singleOut(image, other));
      if (found) return found;
    }
    return undefined;
  }

  private singleOut(coloring: Coloring, vertex: number): Coloring {
    return this.refine(coloring.with(vertex, mix(coloring[vertex], -1)));
  }

  /** Recolours each vertex by its colour and those around it, until no cell splits. */
  private refine(initial: Coloring): Coloring {
    const { vertexCount, edgeCount, start, neighbor, incidentEdge } = this.graph;
    let coloring = initial;
    for (
      let cells = 0, count = new Set(initial).size;
      count > cells && this.workLeft > 0;
      count = new Set(coloring).size
    ) {
      cells = count;
      const old = coloring;
      coloring = old.map((color, vertex) => {
        let around = 0;
        for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
          around = (around + mix(old[neighbor[slot]], this.edgeKind[incidentEdge[slot]])) | 0;
        }
        return mix(color, around);
      });
      this.workLeft -= 2 * edgeCount + 20 * vertexCount;
    }
    return coloring;
  }

  private isAutomorphism(image: Int32Array): boolean {
    const { start, neighbor, incidentEdge } = this.graph;
    const kindTo = new Int32Array(image.length).fill(-1);
    return image.every((target, vertex) => {
      if (target === vertex) return true;
      for (let slot = start[target]; slot < start[target + 1]; slot++)
        kindTo[neighbor[slot]] = this.edgeKind[incidentEdge[slot]];
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        if (kindTo[image[neighbor[slot]]] !== this.edgeKind[incidentEdge[slot]]) return false;
      }
      for (let slot = start[target]; slot < start[target + 1]; slot++) kindTo[neighbor[slot]] = -1;
      return true;
    });
  }
}

/** A permutation that takes one colouring to the other and moves as few vertices as it can, if there is one. */
function matchCells(from: Coloring, to: Coloring): Int32Array | undefined {
  const arriving = cellsOf(to, (vertex) => from[vertex] !== to[vertex]);
  const image = from.map((color, vertex) => (color === to[vertex] ? vertex : (arriving.get(color)?.pop() ?? -1)));
  return image.includes(-1) ? undefined : image;
}

function cellsOf(coloring: Coloring, included: (vertex: number) => boolean = () => true): Map<number, number[]> {
  const cells = new Map<number, number[]>();
  coloring.forEach((color, vertex) => {
    if (included(vertex) && !cells.get(color)?.push(vertex)) cells.set(color, [vertex]);
  });
  return cells;
}

function mix(a: number, b: number): number {
  const first = Math.imul(a ^ (a >>> 16) ^ 0x9e3779b9, 0x85ebca6b);
  const second = Math.imul((first ^ (first >>> 13)) + b, 0xc2b2ae35);
  return second ^ (second >>> 16);
}
