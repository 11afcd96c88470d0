import { articulationVertices } from '../../graph/blocks.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { PluginStatistics } from '../../model/index.js';
import { hasLimits, hasNoNegativeSize, limitsSizes } from './limits/limits.js';
import { type LimitedInstance, seeksLeastCut } from './limits/task.js';

/** Rows and plug-ins of the model. All but the forest cuts are those of Hojny, Joormann, Lüthen and Schmidt. */
export const MODEL_TECHNIQUES = [
  'separator-cuts',
  'articulation-cuts',
  'leaf-cuts',
  'global-bounded-edge-cut',
  'local-bounded-edge-cuts',
  'odd-cycle-cuts',
  'triangle-cuts',
  'clique-cuts',
  'forest-cuts',
  'propagation',
  'articulation-branching',
  'infeasibility-branching',
  'objective-branching',
  'path-branching',
  'rounding',
  'improvement',
  'spanning-tree',
  'orbitope',
  'symresack',
] as const;

/** Those for least cuts and for limits on the parts. All but the local search follow Validi and Buchanan. */
const LIMIT_TECHNIQUES = [
  'cut-edge-cuts',
  'size-separators',
  'size-propagation',
  'root-fixing',
  'local-search',
] as const;

const IN_MODELS = [...MODEL_TECHNIQUES, ...LIMIT_TECHNIQUES];

/** Those that are rows, or change other plug-ins, and so have no statistics. */
const NO_PLUGINS: readonly string[] = ['global-bounded-edge-cut', 'size-separators', 'root-fixing'];

/** What runs before the model is solved, and often instead of it. */
export const SHORTCUTS = [
  'blocks',
  'series-reduction',
  'greedy',
  'annealing',
  'neighborhood-search',
  'forest-bound',
  'clique-bound',
  'sdp-bound',
  'dynamic-programme',
  'beam-search',
  'sweep-search',
  'forward-search',
  'bucket-search',
  'max-cut',
] as const;

/** Likewise, where the parts have limits. */
const LIMIT_SHORTCUTS = ['unlimited-bound', 'bisection-search', 'column-enumeration'] as const;

/** Everything that the option `techniques` of `connectedCut` can switch on or off. */
export const TECHNIQUES = [...MODEL_TECHNIQUES, ...SHORTCUTS, ...LIMIT_TECHNIQUES, ...LIMIT_SHORTCUTS] as const;

/** The name of a plug-in, heuristic or shortcut for connected max-k-cut. */
export type ConnectedCutTechnique = (typeof TECHNIQUES)[number];

export const PRESETS = ['auto', 'paper', 'reference'] as const;
export const FORMULATIONS = ['cut', 'flow', 'edge'] as const;

export type Preset = (typeof PRESETS)[number];
export type FormulationName = (typeof FORMULATIONS)[number];

/** A preset, and the user's departures from it. */
export interface Selection {
  readonly preset: Preset;
  readonly formulation?: FormulationName;
  readonly techniques: Readonly<Partial<Record<ConnectedCutTechnique, boolean>>>;
}

export function usesShortcut({ preset, techniques }: Selection, name: ConnectedCutTechnique): boolean {
  return techniques[name] ?? preset === 'auto';
}

/** The techniques with which to build the model of one instance. One that is `editable` may yet get rows of the user's. */
export function modelTechniques(
  instance: LimitedInstance,
  formulation: FormulationName,
  { preset, techniques }: Selection,
  editable = false,
): Set<ConnectedCutTechnique> {
  const { graph, parts, limits } = instance;
  const rules: Selection['techniques'] = {
    ...(preset === 'reference' ? referenceRules(parts) : paperRules(graph, parts, formulation)),
    'local-search': hasLimits(limits) || (editable && preset === 'auto'),
    'size-separators': true,
    'size-propagation': true,
    'root-fixing': true,
    ...(preset === 'auto' && seeksLeastCut(graph) && leastCutRules(parts)),
  };
  // The edge formulation is made of these two families, and has no bound without them.
  const defaults = formulation === 'edge' ? { ...rules, 'odd-cycle-cuts': true, 'forest-cuts': true } : rules;
  const hasLightPaths = limitsSizes(limits) && hasNoNegativeSize(limits);
  const applies: Selection['techniques'] = {
    // An automorphism need not keep sizes and groups.
    symresack: !hasLimits(limits),
    'size-separators': hasLightPaths,
    'size-propagation': hasLightPaths,
    'root-fixing': limitsSizes(limits),
  };
  return new Set(IN_MODELS.filter((name) => applies[name] !== false && (techniques[name] ?? defaults[name])));
}

/** The plug-ins that were switched on and joined no model. Those of one technique start with its name. */
export function skippedPlugins(
  techniques: Selection['techniques'],
  joined: readonly string[],
): Record<string, PluginStatistics> {
  const asked = IN_MODELS.filter((name) => techniques[name] && !NO_PLUGINS.includes(name));
  const skipped = asked.filter((name) => !joined.some((plugin) => plugin.startsWith(name)));
  return Object.fromEntries(skipped.map((name) => [name, { calls: 0, results: 0, seconds: 0, skipped: true }]));
}

/** Where cutting costs, rows that bound the cut from above never bind. */
function leastCutRules(parts: number): Selection['techniques'] {
  return {
    'cut-edge-cuts': parts >= 4,
    'local-search': true,
    'global-bounded-edge-cut': false,
    'local-bounded-edge-cuts': false,
    'clique-cuts': false,
    'articulation-branching': false,
  };
}

/** Section 8.1: what the literature offered before. */
function referenceRules(parts: number): Selection['techniques'] {
  return {
    'separator-cuts': true,
    'articulation-cuts': true,
    'clique-cuts': parts <= 3,
    rounding: true,
    improvement: true,
    'spanning-tree': true,
    orbitope: true,
    symresack: true,
  };
}

/** Section 8.5.3. */
function paperRules(graph: CompactGraph, parts: number, formulation: FormulationName): Selection['techniques'] {
  const { vertexCount, edgeCount } = graph;
  const density = (2 * edgeCount) / (vertexCount * (vertexCount - 1));
  return {
    ...referenceRules(parts),
    propagation: true,
    'global-bounded-edge-cut': true,
    'local-bounded-edge-cuts': formulation === 'cut' && parts <= 5 && density <= 0.15,
    'articulation-branching': articulationVertices(graph).length <= 0.25 * vertexCount,
  };
}
