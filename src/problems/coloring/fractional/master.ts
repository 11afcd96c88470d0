// The fractional chromatic number is the least total of shares, given to stable sets, that covers each vertex once.
// This is the dual: prices on the vertices, of greatest total, with at most 1 in each stable set. A column of the
// cover is a row here, so the dual simplex method resumes from its last basis.

import { weightOf } from '../../../graph/weights.js';
import type { Setting } from '../../../loop/context.js';
import { Model, type Result, type Row, sum, type Variable } from '../../../model/index.js';
import { type LoadedModel, load } from '../../../solve/load.js';
import { InputError } from '../../../support/errors.js';
import type { StableSet } from './heavy-sets.js';

/** Past this many sets a vertex, the cheapest are dropped, down to the second number. */
const MOST_SETS_PER_VERTEX = 3;
const KEPT_SETS_PER_VERTEX = 2;
/** A set whose price is this near to 1 may have a share. */
const TIGHT = 1 - 1e-6;

export interface MasterOptimum {
  /** The fractional chromatic number is no greater. */
  readonly value: number;
  readonly prices: Float64Array;
  /** The sets with a share in the cover, the greatest first. */
  readonly cover: readonly StableSet[];
}

/** The LP over the stable sets found so far. */
export class Master {
  private readonly model = new Model();
  private readonly prices: Variable[];
  private readonly rows = new Map<string, { set: StableSet; row: Row }>();
  private readonly loaded: LoadedModel;

  constructor(
    vertexCount: number,
    private readonly setting: Pick<Setting, 'run' | 'backends'>,
  ) {
    this.prices = Array.from({ length: vertexCount }, () => this.model.continuous());
    this.model.maximize(sum(this.prices));
    this.loaded = load(this.model, { backend: setting.backends.for('milp') });
  }

  get sets(): StableSet[] {
    return Array.from(this.rows.values(), ({ set }) => set);
  }

  /** Takes a set in rising order, and says whether it is new. */
  add(set: StableSet): boolean {
    const key = set.join();
    if (this.rows.has(key)) return false;
    this.rows.set(key, { set, row: this.model.add(sum(set.map((vertex) => this.prices[vertex])).atMost(1)) });
    return true;
  }

  /** The sets must cover all vertices. `undefined` if the run stops or the back end gives no optimum. */
  async solve(): Promise<MasterOptimum | undefined> {
    const result = await this.loaded.solve(this.setting.run.nested({ threads: 1 }));
    if (result.status !== 'optimal') return undefined;
    const prices = Float64Array.from(this.prices, (price) => Math.min(1, Math.max(0, result.value(price))));
    const priced = Array.from(this.rows, ([key, entry]) => ({ key, ...entry, price: weightOf(entry.set, prices) }));
    const cover = priced
      .filter(({ price }) => price >= TIGHT)
      .map(({ set, row }) => ({ set, share: shareOf(row, result) }))
      .filter(({ share }) => share > 0)
      .sort((a, b) => b.share - a.share);
    if (priced.length > MOST_SETS_PER_VERTEX * prices.length) {
      const cheapest = priced.sort((a, b) => b.price - a.price).slice(KEPT_SETS_PER_VERTEX * prices.length);
      for (const { key, row } of cheapest.filter(({ price }) => price < TIGHT)) {
        this.model.remove(row);
        this.rows.delete(key);
      }
    }
    return { value: result.objective as number, prices, cover: cover.map(({ set }) => set) };
  }

  dispose(): void {
    this.loaded.dispose();
  }
}

/** A back end need not give duals. The shares only guide heuristics, so all tight sets may then count alike. */
function shareOf(row: Row, result: Result): number {
  try {
    return Math.abs(result.dual(row));
  } catch (error) {
    if (error instanceof InputError) return 1;
    throw error;
  }
}
