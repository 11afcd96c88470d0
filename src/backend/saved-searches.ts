import { digest, toText } from '../support/plain-data.js';

/** By a digest of what was searched. */
export type SavedStates = Readonly<Record<string, unknown>>;

/** Where one search is filed. */
export interface Place<State> {
  /** To go on from. */
  readonly saved?: State;
  /** Takes a function that gives the search's state at any moment until `end`. */
  keep(stateNow: () => State): void;
  end(): void;
}

/**
 * The searches of a solve that is to be resumed. A solve may search several variants of its model, rescaled or relaxed,
 * and a state holds for one alone, so each is filed under all that defines its search.
 */
export class SavedSearches {
  private readonly ended: Map<string, unknown>;
  private readonly underWay = new Map<string, () => unknown>();
  private readonly used = new Set<string>();

  constructor(states: SavedStates = {}) {
    this.ended = new Map(Object.entries(states));
  }

  /** As they stand now. */
  get states(): SavedStates {
    return Object.fromEntries([...this.ended, ...Array.from(this.underWay, ([key, stateNow]) => [key, stateNow()])]);
  }

  placeOf<State>(definition: unknown): Place<State> {
    const { ended, underWay } = this;
    const key = digest(toText(definition));
    this.used.add(key);
    return {
      saved: ended.get(key) as State | undefined,
      keep: (stateNow) => void underWay.set(key, stateNow),
      end() {
        ended.set(key, underWay.get(key)?.() ?? ended.get(key));
        underWay.delete(key);
      },
    };
  }

  /** Drops the searches that have not been asked for since the last call. */
  forgetUnused(): void {
    for (const key of this.ended.keys()) if (!this.used.has(key)) this.ended.delete(key);
    this.used.clear();
  }
}
