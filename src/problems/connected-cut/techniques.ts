import { articulationVertices } from '../../graph/blocks.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { PluginStatistics } from '../../model/index.js';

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

/** What runs before the model is solved, and often instead of it. */
const SHORTCUTS = [
  'blocks',
  'series-reduction',
  'greedy',
  'annealing',
  'neighborhood-search',
  'forest-bound',
  'clique-bound',
  'sdp-bound',
  'dynamic-programme',
  'forward-search',
  'bucket-search',
  'max-cut',
] as const;

/** Everything that the option `techniques` of `connectedCut` can switch on or off. */
export const TECHNIQUES = [...MODEL_TECHNIQUES, ...SHORTCUTS] as const;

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

/** The techniques with which to build the model of one graph. */
export function modelTechniques(
  graph: CompactGraph,
  parts: number,
  formulation: FormulationName,
  { preset, techniques }: Selection,
): Set<ConnectedCutTechnique> {
  const rules = preset === 'reference' ? referenceRules(parts) : paperRules(graph, parts, formulation);
  // The edge formulation is made of these two families, and has no bound without them.
  const defaults = formulation === 'edge' ? { ...rules, 'odd-cycle-cuts': true, 'forest-cuts': true } : rules;
  return new Set(MODEL_TECHNIQUES.filter((name) => techniques[name] ?? defaults[name]));
}

/** The plug-ins that were switched on and joined no model. Those of one technique start with its name. */
export function skippedPlugins(
  techniques: Selection['techniques'],
  joined: readonly string[],
): Record<string, PluginStatistics> {
  const asked = MODEL_TECHNIQUES.filter((name) => techniques[name] && name !== 'global-bounded-edge-cut');
  const skipped = asked.filter((name) => !joined.some((plugin) => plugin.startsWith(name)));
  return Object.fromEntries(skipped.map((name) => [name, { calls: 0, results: 0, seconds: 0, skipped: true }]));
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
