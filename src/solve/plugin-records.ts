import type { SparseRow } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import type { PluginStatistics } from '../model/outcome.js';
import { isDeclaredAsync, type Plugin, type PluginKind } from '../model/plugin.js';
import { type Awaitable, andFinally } from '../support/awaitable.js';

type PluginsByKind = { readonly [Kind in PluginKind]: Extract<Plugin, { kind: Kind }>[] };

/** A model's plug-ins, and what they have done in one solve. */
export class PluginRecords {
  readonly byKind: PluginsByKind = { lazy: [], cuts: [], propagator: [], branching: [], heuristic: [] };
  /** The violated lazy rows so far, in the model's terms. */
  readonly lazyRows: SparseRow[] = [];
  /** Those that are known to answer with a promise. */
  private readonly asyncPlugins: Set<Plugin>;
  private readonly records = new Map<Plugin, PluginStatistics>();

  /** The model had `columnCount` columns when the solve began. `knownSolution` is one that no plug-in may remove. */
  constructor(
    readonly model: Model,
    readonly columnCount: number,
    readonly knownSolution?: Float64Array,
  ) {
    this.asyncPlugins = new Set(model.plugins.filter(isDeclaredAsync));
    for (const plugin of model.plugins) (this.byKind[plugin.kind] as Plugin[]).push(plugin);
    for (const plugin of [...model.plugins, ...model.withdrawnPlugins]) {
      this.records.set(plugin, { calls: 0, results: 0, seconds: 0, skipped: true });
    }
  }

  /** For a solve of a variant of the model, to which only the lazy constraints apply, or no plug-ins at all. */
  reducedTo(kept: 'lazy' | 'none'): PluginRecords {
    const byKind = {
      lazy: kept === 'lazy' ? this.byKind.lazy : [],
      cuts: [],
      propagator: [],
      branching: [],
      heuristic: [],
    };
    return Object.assign(Object.create(this), { byKind, lazyRows: kept === 'lazy' ? this.lazyRows : [] });
  }

  get isEmpty(): boolean {
    return Object.values(this.byKind).every((plugins) => plugins.length === 0);
  }

  get isAsync(): boolean {
    return Object.values<Plugin[]>(this.byKind).some((plugins) => plugins.some((each) => this.asyncPlugins.has(each)));
  }

  /** Notes that a method which runs these kinds has the model. */
  offer(kinds: readonly PluginKind[]): void {
    for (const plugin of kinds.flatMap<Plugin>((kind) => this.byKind[kind])) this.of(plugin).skipped = false;
  }

  of(plugin: Plugin): PluginStatistics {
    return this.records.get(plugin) as PluginStatistics;
  }

  /** Calls a plug-in, and waits if need be. `read` counts as part of the call, since a generator runs only when it is read. */
  call<Answer, Reading>(
    plugin: Plugin,
    ask: () => Answer,
    read: (answer: Answer, record: PluginStatistics) => Reading,
  ): Awaitable<Reading> {
    const record = this.of(plugin);
    const startedAt = performance.now();
    record.calls++;
    record.skipped = false;
    this.model.runningPlugin = plugin;
    return andFinally(
      () => {
        const answer = ask();
        if (!isDeferred(answer)) return read(answer, record);
        this.asyncPlugins.add(plugin);
        return settled(answer).then((later) => read(later as Answer, record));
      },
      () => {
        this.model.runningPlugin = undefined;
        record.seconds += (performance.now() - startedAt) / 1000;
      },
    );
  }

  statistics(): Record<string, PluginStatistics> {
    return Object.fromEntries([...this.records].map(([{ name }, record]) => [name, { ...record }]));
  }
}

function isDeferred(answer: unknown): boolean {
  if (typeof answer !== 'object' || answer === null) return false;
  return typeof Reflect.get(answer, 'then') === 'function' || Symbol.asyncIterator in answer;
}

/** What a promise gives, or all that an async generator yields. */
async function settled(deferred: unknown): Promise<unknown> {
  const answer = await deferred;
  if (!isDeferred(answer)) return answer;
  const items: unknown[] = [];
  for await (const item of answer as AsyncIterable<unknown>) items.push(item);
  return items;
}
