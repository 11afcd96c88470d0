/**
 * Set partitioning over the connected parts within the limits. Prices for the vertices give a bound. Every part of a
 * partition near that bound has a reduced cost near the least, so those parts are listed and searched for partitions,
 * first for one that meets the bound and then for less and less.
 */
import { cutoffAbove } from '../../../../support/precision.js';
import { type Depth, nextDepth } from '../../methods/deepening.js';
import { massOf, randomPartition } from '../heuristics/construction.js';
import { typicalSize } from '../heuristics/multilevel.js';
import { INSIDE, OUTSIDE } from '../parts/boundary-flow.js';
import { cheapPartNear } from '../parts/cheap-parts.js';
import { type Column, columnOf, reducedCost, sidesOf } from '../parts/column.js';
import { CoverSearch } from '../parts/cover.js';
import { type OpenParts, PartSearch, partSearchShare } from '../parts/part-search.js';
import { costBound, firstMaster, leastKnown, type Master, reprice } from '../parts/prices.js';
import type { LimitedMethod, LimitedTask } from '../task.js';

/** In typical weights: how far a price moves for a vertex that is not covered, times the root of a part's vertices. */
const STEP = 3;
/** In typical weights, on the bound: an error or a gain that is not worth another round. */
const NEGLIGIBLE = 0.1;
/** A round of heuristic pricing has this many walks, each with this much work for each vertex of a part. */
const WALKS = 30;
const WALK_WORK = 500;
/** Of those, this many start from a random partition's parts, and the others from known ones. */
const FRESH = 5;
/** In typical weights, on the bound: by how much annealing must have erred for the search to be broken off. */
const BREAK = 0.5;
/** Between looks at the clock. */
const SEARCH_WORK = 2e6;
/** Listed parts take some 300 bytes and a bit for each vertex. */
const MOST_LIST_BYTES = 1e8;
/** The search of the list recurses once for each part. */
const MOST_PARTS = 1000;

/** A search for the parts with a reduced cost of up to `threshold`. */
interface Listing {
  threshold: number;
  open: OpenParts[];
  found: Column[];
}

interface State {
  master: Master;
  /** The bound that the centre's prices seemed to give. */
  centerBound: number;
  /** The least reduced cost of any part, once the prices are final. */
  least?: number;
  depth?: Depth;
  listing?: Listing;
  /** The work after which the search of the list was last broken off. */
  coverWork: number;
}

export const columns: LimitedMethod<State> = {
  name: 'column-enumeration',
  resumes: true,
  share: ({ instance }) => (instance.parts > 2 && instance.parts <= MOST_PARTS ? partSearchShare(instance) : 0),
  leastEffort: (_, state) => Math.max(2 * SEARCH_WORK, 2 * (state?.coverWork ?? 0)),
  async run(task, { effort, keep, state: given }) {
    const { vertexCount } = task.instance.graph;
    const state = given ? copyOf(given) : { master: firstMaster(vertexCount), centerBound: -Infinity, coverWork: 0 };
    keep?.(() => copyOf(state));
    const turn = new ColumnTurn(task, state);
    const isFull = (): boolean => (state.listing?.found.length ?? 0) * (300 + vertexCount / 8) > MOST_LIST_BYTES;
    while (turn.work < effort && !isFull() && !(await task.context.run.checkpoint()) && !task.isSettled) {
      if (state.least !== undefined) await turn.deepen(state.least, effort);
      else if (state.listing) turn.priceExactly(state.listing);
      else turn.priceByAnnealing();
    }
    if (isFull()) return { state: { ...state, listing: undefined }, work: turn.work, finished: true };
    return { state, work: turn.work };
  },
};

/** A turn changes its own copy. */
function copyOf({ listing, ...rest }: State): State {
  return { ...rest, listing: listing && { ...listing, open: [...listing.open], found: [...listing.found] } };
}

class ColumnTurn {
  private ownWork = 0;
  private readonly search: PartSearch;
  private readonly typicalWeight: number;

  constructor(
    private readonly task: LimitedTask,
    private readonly state: State,
  ) {
    this.search = new PartSearch(task.instance);
    this.typicalWeight = typicalSize(task.instance.graph.weight);
  }

  get work(): number {
    return this.ownWork + this.search.work;
  }

  /** One round. When annealing finds no much cheaper part, the centre moves; when that gains little, the search takes over. */
  priceByAnnealing(): void {
    const { task, state, typicalWeight } = this;
    const { instance, incumbent } = task;
    const { random } = task.context;
    const { parts, graph } = instance;
    if (state.master.columns.length === 0) {
      if (!incumbent) {
        this.startListing(Infinity);
        return;
      }
      this.add(
        Array.from({ length: parts }, (_, part) =>
          columnOf(
            instance,
            incumbent.map((label) => (label === part ? INSIDE : OUTSIDE)),
          ),
        ),
      );
    }
    const { prices, columns } = state.master;
    const known = leastKnown(state.master);
    const work = (WALK_WORK * graph.vertexCount) / parts;
    const fresh = randomPartition(instance, massOf(instance.limits), typicalWeight, random);
    const offset = random.below(parts);
    const found = new Map<number, Column>();
    for (let walk = 0; walk < WALKS; walk++) {
      const start =
        fresh && walk < Math.min(parts, FRESH)
          ? Uint8Array.from(fresh, (label) => (label === (walk + offset) % parts ? INSIDE : OUTSIDE))
          : sidesOf(columns[random.below(columns.length)], graph.vertexCount);
      const column = cheapPartNear(instance, start, prices, { random, work, typicalWeight });
      const cost = column ? reducedCost(column, prices) : Infinity;
      if (column && cost < known - 1e-9 * typicalWeight && this.isPart(column)) found.set(cost, column);
    }
    this.ownWork += WALKS * (1.5 * work + 30 * graph.edgeCount);
    const least = Math.min(known, ...found.keys());
    const bound = costBound(prices, parts, least);
    const error = costBound(prices, parts, known) - bound;
    const gain = bound - state.centerBound;
    const negligible = NEGLIGIBLE * typicalWeight;
    if (-bound < task.cutoff - negligible || (error < negligible && gain < negligible)) {
      this.startListing(least - negligible / parts, [...found.values()]);
      return;
    }
    if (error < Math.max(gain, negligible)) {
      state.master = { ...state.master, center: prices };
      state.centerBound = bound;
    }
    this.add([...found.values()]);
  }

  /** Goes on with the search for the least reduced cost. If annealing has missed it by much, the prices are sought again. */
  priceExactly(listing: Listing): void {
    const { task, state } = this;
    const { prices } = state.master;
    const { parts } = task.instance;
    this.list(listing, (column) => {
      listing.threshold = Math.min(
        listing.threshold,
        reducedCost(column, prices) - (NEGLIGIBLE * this.typicalWeight) / parts,
      );
    });
    const least = listing.open.reduce((least, { bound }) => Math.min(least, bound), listing.threshold);
    const bound = costBound(prices, parts, least - this.search.errorAt(prices));
    task.tighten(-bound);
    const missed = (parts * (leastKnown(state.master) - listing.threshold)) / 2;
    if ((listing.open.length > 0 && !(missed > BREAK * this.typicalWeight)) || !task.isOpen) return;
    state.listing = undefined;
    if (missed < 2 * NEGLIGIBLE * this.typicalWeight + parts * this.search.errorAt(prices) && !(-bound < task.cutoff))
      state.least = least;
    else {
      state.centerBound = Math.min(state.centerBound, costBound(prices, parts, listing.threshold));
      this.add(listing.found);
    }
  }

  /** Goes on with listing the parts for the partitions above the next floor, or searches the finished list. */
  async deepen(least: number, effort: number): Promise<void> {
    const { task, state } = this;
    const { prices } = state.master;
    const { instance } = task;
    const { precision } = task.context;
    const error = this.search.errorAt(prices);
    if (!state.depth || state.depth.floor >= task.bound)
      [state.depth, state.listing] = [nextDepth(task, state.depth), undefined];
    const { floor } = state.depth;
    const lowest = costBound(prices, instance.parts, least - error);
    const budget = (): number => 2 * (-Math.max(task.cutoff, cutoffAbove(precision, floor)) - lowest) + error;
    const before = this.work;
    if (!state.listing) this.startListing(Infinity);
    const listing = state.listing as Listing;
    listing.threshold = Math.min(listing.threshold, least + budget() / 2);
    if (listing.open.length > 0) this.list(listing);
    else {
      const list = listing.found.map((column) => ({ ...column, excess: reducedCost(column, prices) - least + error }));
      list.sort((a, b) => a.excess - b.excess);
      const cover = new CoverSearch(instance, {
        list,
        listedUpTo: listing.threshold - least,
        budget,
        onPartition: (labels) => task.offer(labels),
      });
      let isDone = true;
      for (const _ of cover.run()) {
        isDone = cover.work < effort && !(await task.context.run.checkpoint()) && !task.isSettled;
        if (!isDone) break;
      }
      this.ownWork += cover.work;
      state.coverWork = isDone ? 0 : cover.work;
      if (isDone) task.tighten(floor);
    }
    state.depth = { ...state.depth, work: state.depth.work + this.work - before };
  }

  private startListing(threshold: number, found: Column[] = []): void {
    const root = { side: new Uint8Array(this.task.instance.graph.vertexCount), bound: -Infinity };
    this.state.listing = { threshold, open: [root], found };
  }

  private list(listing: Listing, onColumn?: (column: Column) => void): void {
    const { search } = this;
    const { instance, context } = this.task;
    const { nodes } = search;
    const left = search.explore(listing.open.pop() as OpenParts, {
      prices: this.state.master.prices,
      threshold: () => listing.threshold,
      onPart(side) {
        const column = columnOf(instance, side);
        listing.found.push(column);
        onColumn?.(column);
      },
      workLimit: SEARCH_WORK,
      nodeLimit: context.nodesLeft,
    });
    listing.open.push(...left);
    context.nodes += search.nodes - nodes;
  }

  private add(found: readonly Column[]): void {
    const { parts, graph } = this.task.instance;
    const step = (STEP * this.typicalWeight) / Math.sqrt(graph.vertexCount / parts);
    const { work, ...master } = reprice(this.state.master, found.slice(-100), parts, step);
    this.state.master = master;
    this.ownWork += work;
  }

  private isPart(column: Column): boolean {
    return this.search.admits(sidesOf(column, this.task.instance.graph.vertexCount));
  }
}
