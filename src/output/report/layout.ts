import { type CompactGraph, connectedComponents, inducedSubgraph } from '../../graph/compact-graph.js';
import { Random } from '../../support/random.js';
import { spacedOut } from './spacing.js';
import { hopDistances, type Positions, stressLayout } from './stress-layout.js';

/** Positions within the rectangle from the origin to (`width`, `height`). */
export interface Layout extends Positions {
  readonly width: number;
  readonly height: number;
}

const ASPECT_RATIO = 1.6;
const COMPONENT_GAP = 1;

/** Lays out each component alone, then stacks them in columns. `part` groups the vertices of dense components. */
export function layOut(graph: CompactGraph, part: Int32Array): Layout {
  const random = new Random(1);
  const boxes = connectedComponents(graph).map((vertices) => {
    const component = inducedSubgraph(graph, vertices);
    const positions = isShapeless(component)
      ? ringLayout(vertices, part)
      : turnedLengthwise(spacedOut(stressLayout(component, random, vertices.length / graph.vertexCount)));
    return { vertices, ...atOrigin(positions) };
  });
  boxes.sort((a, b) => b.width - a.width);
  const area = boxes.reduce((total, box) => total + (box.width + COMPONENT_GAP) * (box.height + COMPONENT_GAP), 0);
  const columnHeight = Math.max(boxes[0]?.height ?? 0, Math.sqrt(area / ASPECT_RATIO));

  const x = new Float64Array(graph.vertexCount);
  const y = new Float64Array(graph.vertexCount);
  let [left, top, right] = [0, 0, 0];
  for (const box of boxes) {
    if (top > 0 && top + box.height > columnHeight) [left, top] = [right + COMPONENT_GAP, 0];
    box.vertices.forEach((vertex, member) => {
      x[vertex] = left + box.x[member];
      y[vertex] = top + box.y[member];
    });
    top += box.height + COMPONENT_GAP;
    right = Math.max(right, left + box.width);
  }
  return atOrigin({ x, y });
}

/** Coordinates in any unit, scaled like a computed layout. */
export function givenLayout(positions: Positions): Layout {
  const { x, y, width, height } = atOrigin(positions);
  const extent = Math.max(width, height) || 1;
  const scaled = (value: number): number => (value / extent) * 2 * Math.sqrt(x.length);
  return atOrigin({ x: x.map(scaled), y: y.map(scaled) });
}

/** With many edges and everything close together, any layout by distance is one blot. */
function isShapeless(graph: CompactGraph): boolean {
  const { vertexCount, edgeCount } = graph;
  const isDense = edgeCount > 4 * vertexCount && edgeCount > 0.02 * vertexCount ** 2;
  return isDense && hopDistances(graph, 0).every((distance) => distance <= 3);
}

/** A circle on which each part takes one arc. A chosen set stays scattered, so that the edges within it show. */
function ringLayout(vertices: readonly number[], part: Int32Array): Positions {
  const arcOf = (member: number): number => Math.max(part[vertices[member]], 0);
  const order = [...vertices.keys()].sort((a, b) => arcOf(a) - arcOf(b) || vertices[a] - vertices[b]);
  const slots = new Float64Array(order.length);
  let slot = 0;
  order.forEach((member, rank) => {
    const startsPart = arcOf(member) !== arcOf(order.at(rank - 1) as number);
    slot += startsPart ? 2 : 1;
    slots[member] = slot;
  });
  const radius = Math.sqrt(order.length) / 2;
  const angles = slots.map((taken) => (2 * Math.PI * taken) / slot);
  return { x: angles.map((angle) => radius * Math.sin(angle)), y: angles.map((angle) => -radius * Math.cos(angle)) };
}

/** Rotates the principal axis of a centred layout to the horizontal. */
function turnedLengthwise({ x, y }: Positions): Positions {
  let [covariance, spreadDifference] = [0, 0];
  x.forEach((dx, vertex) => {
    const dy = y[vertex];
    covariance += dx * dy;
    spreadDifference += dx * dx - dy * dy;
  });
  const angle = Math.atan2(2 * covariance, spreadDifference) / 2;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return {
    x: x.map((value, vertex) => cosine * value + sine * y[vertex]),
    y: y.map((value, vertex) => cosine * value - sine * x[vertex]),
  };
}

function atOrigin(positions: Positions): Layout {
  const [x, y] = [positions.x, positions.y].map((values) => {
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    return values.map((value) => value - least);
  });
  const [width, height] = [x, y].map((values) => values.reduce((a, b) => Math.max(a, b), 0));
  return { x, y, width, height };
}
