// Local search for a stable set with a vertex in each clique of a partition.

import type { CompactGraph } from '../../../graph/compact-graph.js';
import { ClauseWalk } from '../../../search/clauses/walk.js';
import type { LocalSearchControl } from '../../local-search.js';
import type { Cliques } from '../bounds/clique-partition.js';
import { Choices } from '../clauses/choices.js';
import { ConflictWalk, MAX_MEMBERS } from './conflict-walk.js';
import { roundToStableSet } from './rounding.js';

const WORK_BETWEEN_CHECKPOINTS = 1e6;
/** With fewer variables than this for each vertex, one flip stands for several moves, and the clauses are walked. */
const FEW_VARIABLES = 0.5;

/** A maximal stable set from the walk's best state, which meets all cliques if it has found such a set. */
export async function seekTransversal(
  graph: CompactGraph,
  cliques: Cliques,
  control: LocalSearchControl,
): Promise<number[]> {
  const choices = new Choices(graph, cliques, true);
  const onClauses =
    choices.variableCount < FEW_VARIABLES * graph.vertexCount || cliques.some(({ length }) => length > MAX_MEMBERS);
  const scores = new Uint8Array(graph.vertexCount);
  for (const vertex of await (onClauses ? walkClauses(choices, control) : walkVertices(graph, cliques, control))) {
    scores[vertex] = 1;
  }
  return roundToStableSet(graph, new Float64Array(graph.vertexCount).fill(1), scores);
}

async function walkClauses(choices: Choices, control: LocalSearchControl): Promise<Iterable<number>> {
  const signs = new Uint8Array(choices.variableCount).map(() => control.random.below(2));
  const walk = new ClauseWalk([...choices.edgeClauses(), ...choices.cliqueClauses()], signs);
  await advance(walk, control);
  return choices.chosen((literal) => walk.best[literal >> 1] === (literal & 1));
}

async function walkVertices(
  graph: CompactGraph,
  cliques: Cliques,
  control: LocalSearchControl,
): Promise<Iterable<number>> {
  const walk = new ConflictWalk(graph, cliques, control.random);
  await advance(walk, control);
  return walk.best();
}

async function advance(walk: ClauseWalk | ConflictWalk, { run, random, work }: LocalSearchControl): Promise<void> {
  for (let left = work; left > 0 && !walk.isSolved && !(await run.checkpoint()); left -= WORK_BETWEEN_CHECKPOINTS) {
    walk.advance(Math.min(left, WORK_BETWEEN_CHECKPOINTS), random);
  }
}
