import { bipartiteSides } from '../../graph/bipartite.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import { splitComponents } from '../../graph/split-components.js';
import { Random } from '../../support/random.js';
import { playRounds } from '../rounds.js';
import type { Scoreboard } from '../scoreboard.js';
import { sdpTreeCapacity } from '../sdp-tree.js';
import type { SearchSettings } from '../search-options.js';
import { Standing } from '../standing.js';
import { largeClique } from './bounds/clique.js';
import { colorCount } from './colors.js';
import { dsatur } from './heuristics/dsatur.js';
import { tabuColoring } from './heuristics/tabu.js';
import { Portfolio } from './portfolio.js';
import { coreOf } from './reductions.js';

const FIRST_CLIQUE_NODES = 2000;
const ROOT_TABU_WORK = 3e7;

/** A colouring with as few colours as could be found. The lower bound is on the scoreboard. */
export function minimumColoring(graph: CompactGraph, settings: SearchSettings, board: Scoreboard): Promise<Int32Array> {
  return (settings.relaxation === 'auto' ? combineMethods : searchOneRelaxation)(graph, settings, board);
}

async function combineMethods(graph: CompactGraph, settings: SearchSettings, board: Scoreboard): Promise<Int32Array> {
  board.note('clique bound');
  const clique = await largeClique(graph, board.run, FIRST_CLIQUE_NODES);
  board.bound = Math.max(clique.length, bipartiteSides(graph).includes(-1) ? 3 : trivialBound(graph));
  const core = coreOf(graph, board.bound);
  if (core.graph.vertexCount < graph.vertexCount) board.note('reductions');
  const parts = splitComponents(core.graph);
  const firstColorings = parts.map((part) => firstColoring(part.graph, settings, board));
  const standings = openStandings(firstColorings, board);
  const random = new Random(board.run.seed);
  await playRounds(
    parts.map((part, i) => new Portfolio(part.graph, standings[i], settings, random)),
    board,
  );
  const colors = new Int32Array(core.graph.vertexCount);
  parts.forEach(({ vertices }, i) => {
    for (const [place, vertex] of vertices.entries()) colors[vertex] = standings[i].incumbent.solution[place];
  });
  return core.lift(colors);
}

async function searchOneRelaxation(
  graph: CompactGraph,
  settings: SearchSettings,
  board: Scoreboard,
): Promise<Int32Array> {
  const { relaxation: method, heuristics, backend } = settings;
  const { zykovRoot, zykovSearch } = await import('./sdp/search.js');
  const { run } = board;
  board.bound = trivialBound(graph);
  const [standing] = openStandings([firstColoring(graph, settings, board)], board);
  if (heuristics) {
    const control = { run, random: new Random(run.seed), work: Math.min(ROOT_TABU_WORK, graph.vertexCount ** 4) };
    const colors = await tabuColoring(graph, control, standing.incumbent.solution);
    standing.offer(-colorCount(colors), colors);
  }
  board.note(`semidefinite branch-and-bound (${method})`);
  await standing.search(zykovSearch(backend), {
    instance: { graph, method, heuristics },
    open: [{ bound: standing.bound, subproblem: zykovRoot(graph) }],
    capacity: sdpTreeCapacity(graph.vertexCount),
  });
  return standing.incumbent.solution;
}

function trivialBound({ vertexCount, edgeCount }: CompactGraph): number {
  return Math.sign(vertexCount) + Math.sign(edgeCount);
}

function firstColoring(graph: CompactGraph, { heuristics }: SearchSettings, board: Scoreboard): Int32Array {
  if (!heuristics) return Int32Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
  board.note('DSATUR');
  return dsatur(graph);
}

/** A standing for each part. The whole needs as many colours as its worst part, and no fewer than the board's bound. */
function openStandings(colorings: readonly Int32Array[], board: Scoreboard): Standing<Int32Array>[] {
  const counts = colorings.map(colorCount);
  const recount = (): void => {
    board.objective = counts.reduce((most, count) => Math.max(most, count), board.bound);
  };
  recount();
  return colorings.map(
    (solution, part) =>
      new Standing(board, 1, { value: -counts[part], solution }, -board.bound, ({ value, bound }) => {
        board.bound = Math.max(board.bound, -bound);
        if (counts[part] === -value) return;
        counts[part] = -value;
        recount();
      }),
  );
}
