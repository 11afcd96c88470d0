/**
 * A partition into connected parts leaves each biconnected block in connected parts, and any such choices fit
 * together: the number of parts is that of the components, plus the splits made in each block. This holds for weights
 * of any sign. A bridge is one split, so the bridges are simply taken heaviest first, and a knapsack shares out the rest.
 */
import { biconnectedBlocks, subgraphOf } from '../../graph/blocks.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Context } from '../../loop/context.js';
import type { Decomposition } from '../../loop/decomposition.js';
import { Allocation } from './allocation.js';
import { type Labels, piecesOf } from './partition.js';
import { shortenChains } from './reductions.js';
import { Block, type CutInstance, type CutTask } from './task.js';
import { type Selection, usesShortcut } from './techniques.js';

/** A graph whose knapsack would take more steps than this is left whole. */
const ALLOCATION_LIMIT = 20_000_000;
/** Of a block's open tasks that do not lead, so many with the best bounds get turns, and this share of the effort together. */
const RUNNERS_UP = 12;
const RUNNERS_UP_SHARE = 1 / 4;

export class BlockDecomposition implements Decomposition<CutInstance, Labels> {
  readonly blocks: readonly Block[];
  private readonly bridges: readonly number[];
  /** Entry i: the weight of the i heaviest bridges. */
  private readonly bridgeWeights = [0];

  /** `splits` is the number of parts wanted less the number of components. */
  constructor(
    private readonly context: Context,
    private readonly graph: CompactGraph,
    private readonly splits: number,
    selection: Selection,
  ) {
    const { bridges, cyclic } = separate(graph, splits, usesShortcut(selection, 'blocks'));
    if (bridges.length > 0 || cyclic.length > 1) context.contributors.add('blocks');
    this.bridges = bridges.sort((a, b) => graph.weight[b] - graph.weight[a]);
    for (const [count, edge] of bridges.entries())
      this.bridgeWeights.push(this.bridgeWeights[count] + graph.weight[edge]);

    const whole = cyclic.map((edges) => subgraphOf(graph, edges));
    const shortened = usesShortcut(selection, 'series-reduction')
      ? whole.map((each) => shortenChains(each, splits))
      : whole;
    if (shortened.some((each, block) => each !== whole[block])) context.contributors.add('series-reduction');
    const useForestBound = usesShortcut(selection, 'forest-bound');
    if (useForestBound && cyclic.length > 0) context.contributors.add('forest-bound');
    this.blocks = shortened.map((each) => new Block(context, each, splits, useForestBound));
  }

  get tasks(): CutTask[] {
    return this.blocks.flatMap(({ tasks }) => tasks);
  }

  value(): number {
    return this.allocate('value').best;
  }

  get terms(): number {
    return this.blocks.length;
  }

  /** The best way to share out the splits, if each task is worth its value, or its bound. */
  allocate(side: 'value' | 'bound'): Allocation {
    const tables = this.blocks.map(({ tasks }) => tasks.map((task) => task[side]));
    return new Allocation(this.bridgeWeights, tables, this.splits);
  }

  openTasks(): CutTask[] {
    for (const block of this.blocks) boundFewerParts(block);
    const [lower, upper] = [this.allocate('value'), this.allocate('bound')];
    Object.assign(this.context.totals, { objective: lower.best, bound: upper.best });
    this.context.report();
    const boundShares = upper.shares();
    return this.blocks.flatMap((block, item) => {
      const { tasks } = block;
      if (!tasks.some((task) => task.isOpen)) return [];
      const options = tasks.map((task, share) => ({
        task,
        lower: lower.others(item, share),
        upper: upper.others(item, share),
      }));
      block.usable = options.filter((option) => option.upper > -Infinity).map(({ task }) => task);
      this.follow(options);
      return worthATurn(options, tasks[boundShares[item]]);
    });
  }

  solution(): Labels | undefined {
    const allocation = this.allocate('value');
    if (allocation.best === -Infinity) return undefined;
    const isCut = new Uint8Array(this.graph.edgeCount);
    let left = this.splits;
    allocation.shares().forEach((share, block) => {
      const { subgraph, tasks } = this.blocks[block];
      const labels = tasks[share].incumbent as Labels;
      for (const [own, edge] of subgraph.edges.entries())
        isCut[edge] = Number(labels[subgraph.graph.tail[own]] !== labels[subgraph.graph.head[own]]);
      left -= share;
    });
    for (const edge of this.bridges.slice(0, left)) isCut[edge] = 1;
    return piecesOf(this.graph, (edge) => !isCut[edge]).labels();
  }

  /** Gives one block's tasks their floors, and carries their progress over to the totals until the next knapsack. */
  private follow(options: readonly Option[]): void {
    const { totals } = this.context;
    const bounds = options.map(({ task, upper }) => task.bound + upper);
    const [first, second = -Infinity] = bounds.toSorted((a, b) => b - a || 0);
    options.forEach(({ task, lower, upper }, share) => {
      // Even with the most that the other blocks can add, a partition at the floor only equals the best known.
      if (upper > -Infinity) task.floor = Math.max(task.floor, totals.objective - upper);
      const otherwise = bounds[share] === first ? second : first;
      task.onChange = () => {
        totals.objective = Math.max(totals.objective, task.primalBound + lower);
        totals.bound = Math.min(totals.bound, Math.max(task.bound + upper, otherwise, totals.objective));
        this.context.report();
      };
    });
  }
}

/** A task, with the least and the most that the other blocks add when its own takes the task's parts. */
interface Option {
  readonly task: CutTask;
  readonly lower: number;
  readonly upper: number;
}

/** Of one block's open tasks: the one that holds up the bound, the one with the best partition, and those that have had too little. */
function worthATurn(options: readonly Option[], holdingBound: CutTask): CutTask[] {
  const open = options.filter(({ task, upper }) => upper > -Infinity && task.isOpen);
  if (open.length === 0) return [];
  open.sort((a, b) => b.task.bound + b.upper - a.task.bound - a.upper);
  const leader = open.reduce((best, next) =>
    next.task.value + next.lower > best.task.value + best.lower ? next : best,
  );
  const tasks = open.map(({ task }) => task);
  const leading = new Set([tasks.includes(holdingBound) ? holdingBound : tasks[0], leader.task]);
  const runnersUp = tasks.filter((task) => !leading.has(task)).slice(0, RUNNERS_UP);
  const owed = (RUNNERS_UP_SHARE * leader.task.spent) / runnersUp.length;
  return [...leading, ...runnersUp.filter(({ spent }) => spent <= owed)];
}

/**
 * Without negative weights, a leaf of a spanning tree can be cut off any part of two or more vertices. That leaves the
 * parts connected and gains at least the lightest edge, so a task's bound, less that, holds for one part fewer.
 */
function boundFewerParts({ tasks, subgraph }: Block): void {
  if (!tasks.some((task) => task.isOpen)) return;
  const lightest = subgraph.graph.weight.reduce((least, weight) => Math.min(least, weight));
  for (let share = tasks.length - 1; share > 1 && lightest >= 0; share--)
    tasks[share - 1].tighten(tasks[share].bound - lightest);
}

function separate(graph: CompactGraph, splits: number, intoBlocks: boolean): { bridges: number[]; cyclic: number[][] } {
  const whole = { bridges: [], cyclic: graph.edgeCount > 0 ? [[...graph.weight.keys()]] : [] };
  if (!intoBlocks) return whole;
  const blocks = biconnectedBlocks(graph);
  const cyclic = blocks.filter((edges) => edges.length > 1);
  const steps = cyclic.reduce((total, edges) => total + splits * Math.min(splits, edges.length), 0);
  return steps > ALLOCATION_LIMIT ? whole : { bridges: blocks.filter((edges) => edges.length === 1).flat(), cyclic };
}
