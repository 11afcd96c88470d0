/** A fixed set of subgraphs, each as its vertices in rising order. It can be walked again and again. */
export type Family = Iterable<readonly number[]> & { readonly length: number };

/** All subgraphs of one order: a level of the exact subgraph hierarchy. */
export function allSubgraphs(vertexCount: number, order: number): Family {
  let length = 1;
  for (let k = 0; k < order; k++) length = (length * (vertexCount - k)) / (k + 1);
  return {
    length,
    *[Symbol.iterator]() {
      const vertices = Array.from({ length: order }, (_, place) => place);
      for (;;) {
        yield vertices.slice();
        const place = vertices.findLastIndex((vertex, at) => vertex < vertexCount - order + at);
        if (place < 0) return;
        for (let at = place, vertex = vertices[place]; at < order; at++) vertices[at] = ++vertex;
      }
    },
  };
}
