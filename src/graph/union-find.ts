/** Disjoint sets over 0, ..., size - 1. */
export class UnionFind {
  /** The number of sets. */
  count: number;
  /** A set's root holds minus its size. */
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.count = size;
    this.parent = new Int32Array(size).fill(-1);
  }

  find(item: number): number {
    const { parent } = this;
    let root = item;
    while (parent[root] >= 0) root = parent[root];
    if (root !== item) parent[item] = root;
    return root;
  }

  /** False when the two were in one set already. */
  union(a: number, b: number): boolean {
    const { parent } = this;
    let large = this.find(a);
    let small = this.find(b);
    if (large === small) return false;
    if (parent[large] > parent[small]) [large, small] = [small, large];
    parent[large] += parent[small];
    parent[small] = large;
    this.count--;
    return true;
  }

  /** Each item's set, numbered from 0 in order of first appearance. */
  labels(): Int32Array {
    const labels = new Int32Array(this.parent.length).fill(-1);
    let next = 0;
    for (let item = 0; item < labels.length; item++) {
      const root = this.find(item);
      if (labels[root] < 0) labels[root] = next++;
      labels[item] = labels[root];
    }
    return labels;
  }
}
