import type { SparseRow } from '../model/formulation.js';
import type { Model } from '../model/model.js';
import type { PluginStatistics } from '../model/outcome.js';
import type { Plugin, PluginKind } from '../model/plugin.js';

type PluginsByKind = { readonly [Kind in PluginKind]: Extract<Plugin, { kind: Kind }>[] };

/** A model's plug-ins, and what they have done in one solve. */
export class PluginRecords {
  readonly byKind: PluginsByKind = { lazy: [], cuts: [], propagator: [], branching: [], heuristic: [] };
  /** The violated lazy rows so far, in the model's terms. */
  readonly lazyRows: SparseRow[] = [];
  private readonly records = new Map<Plugin, PluginStatistics>();

  /** The model had `columnCount` columns when the solve began. `knownSolution` is one that no plug-in may remove. */
  constructor(
    readonly model: Model,
    readonly columnCount: number,
    readonly knownSolution?: Float64Array,
  ) {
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

  /** Notes that a method which runs these kinds has the model. */
  offer(kinds: readonly PluginKind[]): void {
    for (const plugin of kinds.flatMap<Plugin>((kind) => this.byKind[kind])) this.of(plugin).skipped = false;
  }

  of(plugin: Plugin): PluginStatistics {
    return this.records.get(plugin) as PluginStatistics;
  }

  call<Answer>(plugin: Plugin, body: (record: PluginStatistics) => Answer): Answer {
    const record = this.of(plugin);
    const startedAt = performance.now();
    record.calls++;
    record.skipped = false;
    this.model.runningPlugin = plugin;
    try {
      return body(record);
    } finally {
      this.model.runningPlugin = undefined;
      record.seconds += (performance.now() - startedAt) / 1000;
    }
  }

  statistics(): Record<string, PluginStatistics> {
    return Object.fromEntries([...this.records].map(([{ name }, record]) => [name, { ...record }]));
  }
}
