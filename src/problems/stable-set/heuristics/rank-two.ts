import type { CompactGraph } from '../../../graph/compact-graph.js';
import { weightOf } from '../../../graph/weights.js';
import { dot } from '../../../linalg/vector.js';
import type { LocalSearchControl } from '../../local-search.js';
import { greedyStableSet, roundToStableSet } from './rounding.js';

const FIRST_PENALTY = 0.2;
const PENALTY_GROWTH = 1.5;
const MULTIPLIER_UPDATES = 14;
const GRADIENT_STEPS = 25;
/** The size of the second coordinates at the start of an escape; those of the set's first coordinates are 1. */
const ESCAPE_NOISE = 0.5;

/**
 * The heuristic of Burer, Monteiro and Zhang: the theta programme restricted to rank two. Each vertex has a point r_v
 * in the plane; maximise |sum of sqrt(w_v) r_v|^2 on a sphere, with r_u . r_v = 0 on edges. A local maximum yields a
 * stable set. An escape starts again from that set, of rank one, with random second coordinates; the search ends
 * when `escapes` in a row have found nothing heavier.
 */
export async function rankTwoStableSet(
  graph: CompactGraph,
  weights: Float64Array,
  escapes: number,
  control: LocalSearchControl,
): Promise<number[]> {
  const { random, work, target = Infinity } = control;
  const n = graph.vertexCount;
  const programme = new RankTwoProgramme(graph, weights, greedyStableSet(graph, weights));
  const climbWork = MULTIPLIER_UPDATES * GRADIENT_STEPS * 4 * (n + graph.edgeCount);
  let best: number[] = [];
  let failures = -1;
  for (let spent = 0; failures < escapes && spent < work && weightOf(best, weights) < target; spent += climbWork) {
    const point = new Float64Array(2 * n).map((_, i) =>
      best.length > 0 && i < n ? 0 : ESCAPE_NOISE * random.normal(),
    );
    for (const vertex of best) point[vertex] = 1;
    await programme.climb(point, control);
    const found = programme.stableSetAt(point);
    const improved = weightOf(found, weights) > weightOf(best, weights);
    if (improved) best = found;
    failures = improved ? 0 : failures + 1;
  }
  return best;
}

/** Points hold all first coordinates, then all second ones. */
class RankTwoProgramme {
  /** Scaled, like the sphere, so that the coordinates and slopes of a good set are near 1. */
  private readonly roots: Float64Array;
  private readonly radius: number;

  constructor(
    private readonly graph: CompactGraph,
    private readonly weights: Float64Array,
    typicalSet: readonly number[],
  ) {
    const typicalWeight = weightOf(typicalSet, weights);
    this.roots = weights.map((weight) => Math.sqrt(weight / typicalWeight));
    this.radius = Math.sqrt(typicalSet.length);
  }

  /** The augmented Lagrangian method, with Barzilai-Borwein steps along the sphere. */
  async climb(point: Float64Array, { run }: LocalSearchControl): Promise<void> {
    const { tail, head, vertexCount: n } = this.graph;
    const multipliers = new Float64Array(tail.length);
    this.normalize(point);
    for (let update = 0; update < MULTIPLIER_UPDATES && !(await run.checkpoint()); update++) {
      const penalty = FIRST_PENALTY * PENALTY_GROWTH ** update;
      let slope = this.slope(point, multipliers, penalty);
      let length = 0.1 / (1 + penalty);
      for (let step = 0; step < GRADIENT_STEPS; step++) {
        for (let i = 0; i < 2 * n; i++) point[i] += length * slope[i];
        this.normalize(point);
        const next = this.slope(point, multipliers, penalty);
        const across = dot(slope, next);
        const fall = dot(slope, slope) - across;
        const change = fall - across + dot(next, next);
        length = fall > 0 && change > 0 ? Math.min(1, (length * fall) / change) : Math.min(1, 2 * length);
        slope = next;
      }
      tail.forEach((u, edge) => {
        multipliers[edge] += penalty * (point[u] * point[head[edge]] + point[n + u] * point[n + head[edge]]);
      });
    }
  }

  /** At a maximum the points lie on two orthogonal axes, each a stable set. Takes the better of two guesses at them. */
  stableSetAt(point: Float64Array): number[] {
    const { graph, weights } = this;
    const n = graph.vertexCount;
    const lengths = weights.map((_, v) => Math.hypot(point[v], point[n + v]));
    const longest = lengths.reduce((most, length, v) => (length > lengths[most] ? v : most), 0);
    const along = (a: number, b: number): number[] =>
      roundToStableSet(
        graph,
        weights,
        lengths.map((_, v) => Math.abs(a * point[v] + b * point[n + v])),
      );
    const first = along(point[longest], point[n + longest]);
    const second = along(-point[n + longest], point[longest]);
    return weightOf(first, weights) >= weightOf(second, weights) ? first : second;
  }

  private slope(point: Float64Array, multipliers: Float64Array, penalty: number): Float64Array {
    const { roots } = this;
    const { tail, head, vertexCount: n } = this.graph;
    const slope = new Float64Array(2 * n);
    const first = 2 * dot(roots, point.subarray(0, n));
    const second = 2 * dot(roots, point.subarray(n));
    for (let v = 0; v < n; v++) {
      slope[v] = first * roots[v];
      slope[n + v] = second * roots[v];
    }
    for (let edge = 0; edge < tail.length; edge++) {
      const u = tail[edge];
      const v = head[edge];
      const force = multipliers[edge] + penalty * (point[u] * point[v] + point[n + u] * point[n + v]);
      slope[u] -= force * point[v];
      slope[v] -= force * point[u];
      slope[n + u] -= force * point[n + v];
      slope[n + v] -= force * point[n + u];
    }
    const outward = dot(slope, point) / this.radius ** 2;
    for (let i = 0; i < 2 * n; i++) slope[i] -= outward * point[i];
    return slope;
  }

  private normalize(point: Float64Array): void {
    const factor = this.radius / Math.sqrt(dot(point, point));
    for (let i = 0; i < point.length; i++) point[i] *= factor;
  }
}
