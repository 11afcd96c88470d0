import type { NamedGraph } from '../../graph/compact-graph.js';
import { Random } from '../../support/random.js';
import { type Html, html, rounded } from './html.js';
import { givenLayout, type Layout, layOut } from './layout.js';
import { partColor } from './palette.js';
import type { Positions } from './stress-layout.js';

const WIDTH = 1100;
const MOST_HEIGHT = 680;
const MARGIN = { x: 60, y: 30 };
const MOST_VERTICES = 50_000;
const MOST_EDGES = 30_000;
/** The total length of edges that can be drawn at full strength. */
const FULL_INK = 45_000;
const MOST_LABELS = 150;
const LABEL = { characterWidth: 6.4, height: 13, mostCharacters: 24 };

/** The graph, with each vertex in the colour of its `part`, and each edge inside a part too. */
export function drawGraph(graph: NamedGraph, part: Int32Array, coordinates?: Positions): Html {
  const { vertexCount, edgeCount, names } = graph;
  if (vertexCount > MOST_VERTICES)
    return html`<p class="note">Graphs of over ${MOST_VERTICES} vertices are not drawn.</p>`;
  const page = fitToPage(coordinates ? givenLayout(coordinates) : layOut(graph, part));
  const radius = rounded(Math.min(8, 55 / vertexCount ** 0.4));
  const isSet = part.includes(-1);
  const labelled = [...names.keys()].filter((vertex) => vertexCount <= MOST_LABELS || part[vertex] >= 0);
  const vertices = [...names.keys()]
    .sort((a, b) => Math.min(part[a], 0) - Math.min(part[b], 0))
    .map((vertex) => {
      const size = isSet && part[vertex] < 0 ? rounded(0.7 * radius) : radius;
      const where = part[vertex] < 0 || isSet ? '' : `, part ${part[vertex] + 1}`;
      return html`<path d="M${page.x[vertex]} ${page.y[vertex]}h0" stroke="${partColor(part[vertex])}" stroke-width="${2 * size}"><title>${names[vertex]}${where}</title></path>`;
    });
  return html`<svg id="graph" viewBox="0 0 ${WIDTH} ${page.height}" role="img" aria-label="The graph, coloured by the solution">
<g class="edges">${drawEdges(graph, part, page)}</g>
<g class="vertices">${vertices}</g>
<g class="labels">${labelled.length <= MOST_LABELS && drawLabels(labelled, names, page, radius)}</g>
</svg>
<p class="note">${edgeCount > MOST_EDGES && `About ${MOST_EDGES} of the edges are drawn. `}Point at a vertex for its name. Double-click or Ctrl+scroll to zoom, drag to move, Esc to reset.</p>`;
}

function fitToPage({ x, y, width, height }: Layout): Layout {
  const scale = Math.min(120, (WIDTH - 2 * MARGIN.x) / width, (MOST_HEIGHT - 2 * MARGIN.y) / height);
  return {
    x: x.map((value) => rounded(WIDTH / 2 + scale * (value - width / 2))),
    y: y.map((value) => rounded(MARGIN.y + scale * value)),
    width: WIDTH,
    height: Math.ceil(scale * height + 2 * MARGIN.y),
  };
}

/** One path for each colour. The more ink its edges need, the paler and thinner they are. */
function drawEdges({ edgeCount, tail, head }: NamedGraph, part: Int32Array, { x, y }: Layout): Html[] {
  const random = new Random(1);
  const paths = new Map<number, string[]>([[-1, []]]);
  const ink = { inside: 1, between: 1 };
  for (let edge = 0; edge < edgeCount; edge++) {
    const [u, v] = [tail[edge], head[edge]];
    const group = part[u] === part[v] ? part[u] : -1;
    if (random.next() * edgeCount > MOST_EDGES) continue;
    if (!paths.has(group)) paths.set(group, []);
    paths.get(group)?.push(`M${x[u]} ${y[u]} ${x[v]} ${y[v]}`);
    ink[group < 0 ? 'between' : 'inside'] += Math.hypot(x[u] - x[v], y[u] - y[v]);
  }
  return [...paths].map(([group, segments]) => {
    const strength = Math.sqrt(FULL_INK / (group < 0 ? ink.between : ink.inside));
    const width = Math.max(0.3, Math.min(group < 0 ? 1.1 : 2.2, strength)).toFixed(2);
    const opacity = Math.max(0.15, Math.min(1, strength)).toFixed(2);
    const color = group < 0 ? '#98a1b0' : partColor(group);
    return html`<path d="${segments.join('')}" stroke="${color}" stroke-width="${width}" opacity="${opacity}"/>`;
  });
}

/** Each name goes on the first side of its vertex that is free, and is left out if none is. */
function drawLabels(vertices: readonly number[], names: readonly string[], { x, y }: Layout, radius: number): Html[] {
  const taken = vertices.map((vertex) => ({ x: x[vertex], y: y[vertex], width: 2 * radius, height: 2 * radius }));
  return vertices.flatMap((vertex) => {
    const name = names[vertex];
    const characters = [...name];
    const text =
      characters.length > LABEL.mostCharacters ? `${characters.slice(0, LABEL.mostCharacters).join('')}…` : name;
    const [width, height] = [LABEL.characterWidth * text.length, LABEL.height];
    const [across, along] = [radius + 3 + width / 2, radius + 1 + height / 2];
    const spot = [
      [0, -along],
      [0, along],
      [across, 0],
      [-across, 0],
    ]
      .map(([dx, dy]) => ({ x: x[vertex] + dx, y: y[vertex] + dy, width, height }))
      .find((box) =>
        taken.every(
          (other) =>
            2 * Math.abs(box.x - other.x) >= width + other.width ||
            2 * Math.abs(box.y - other.y) >= height + other.height,
        ),
      );
    if (!spot) return [];
    taken.push(spot);
    // Offsets in em shrink with the font, which keeps its size on screen while zooming.
    const [dx, dy] = [spot.x - x[vertex], spot.y - y[vertex]].map((offset) => (offset / 12).toFixed(2));
    return [html`<text x="${x[vertex]}" y="${y[vertex]}" dx="${dx}em" dy="${dy}em">${text}</text>`];
  });
}
