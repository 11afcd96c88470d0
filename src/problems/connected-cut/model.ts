import type { CompactGraph } from '../../graph/compact-graph.js';
import { Model, type Plugin, type PointView } from '../../model/index.js';
import { articulationBranching } from './branching/articulation.js';
import { infeasibilityBranching } from './branching/infeasibility.js';
import { objectiveBranching } from './branching/objective.js';
import { pathBranching } from './branching/path.js';
import { articulationCuts } from './cuts/articulation.js';
import { globalBoundedEdgeCut, localBoundedEdgeCuts } from './cuts/bounded-edge.js';
import { cliqueCuts } from './cuts/clique.js';
import { forestCuts } from './cuts/forest.js';
import { leafCuts } from './cuts/leaf.js';
import { oddCycleCuts } from './cuts/odd-cycle.js';
import { separatorCuts } from './cuts/separator.js';
import { triangleCuts } from './cuts/triangle.js';
import { addCutFormulation } from './formulations/cut.js';
import { addEdgeFormulation } from './formulations/edge.js';
import { addFlowFormulation } from './formulations/flow.js';
import { type AssignmentVariables, type EdgeVariables, labelsAt } from './formulations/variables.js';
import { improve, improvementHeuristic } from './heuristics/improvement.js';
import { roundingHeuristic } from './heuristics/rounding.js';
import { spanningTreeHeuristic } from './heuristics/spanning-tree.js';
import { type Labels, piecesOf } from './partition.js';
import { connectivityPropagation } from './propagation.js';
import { orbitopeCuts, orbitopePropagation } from './symmetry/orbitope.js';
import { SymmetricModel } from './symmetry/symmetric-model.js';
import { symresacks } from './symmetry/symresack.js';
import { type ConnectedCutTechnique, modelTechniques, type Selection } from './techniques.js';

/** A formulation with its plug-ins. */
export interface BuiltModel<Variables extends EdgeVariables = EdgeVariables> {
  readonly model: Model;
  readonly variables: Variables;
  /** The partition of a solution. */
  readonly decode: (value: PointView['value']) => Labels;
}

type Factories<Variables> = Partial<Record<ConnectedCutTechnique, (variables: Variables) => Plugin>>;

const ON_EDGES: Factories<EdgeVariables> = {
  'odd-cycle-cuts': oddCycleCuts,
  'forest-cuts': forestCuts,
  'triangle-cuts': triangleCuts,
  'clique-cuts': cliqueCuts,
  'spanning-tree': spanningTreeHeuristic,
};

const ON_ASSIGNMENT: Factories<AssignmentVariables> = {
  'articulation-cuts': articulationCuts,
  'leaf-cuts': leafCuts,
  'separator-cuts': separatorCuts,
  'local-bounded-edge-cuts': localBoundedEdgeCuts,
  propagation: connectivityPropagation,
  // Rules are asked in this order, so those that often pass come first.
  'articulation-branching': articulationBranching,
  'path-branching': pathBranching,
  'infeasibility-branching': infeasibilityBranching,
  'objective-branching': objectiveBranching,
  improvement: improvementHeuristic,
};

/** The cut or flow formulation, which have a variable for each vertex and part. */
export function assignmentModel(
  graph: CompactGraph,
  parts: number,
  formulation: 'cut' | 'flow',
  selection: Selection,
): BuiltModel<AssignmentVariables> {
  const used = modelTechniques(graph, parts, formulation, selection);
  const model = new SymmetricModel();
  const variables = (formulation === 'cut' ? addCutFormulation : addFlowFormulation)(model, graph, parts);
  if (used.has('global-bounded-edge-cut')) model.add(globalBoundedEdgeCut(variables), 'bounded_edge');
  if (used.has('rounding') && parts <= graph.vertexCount) {
    model.use(
      roundingHeuristic(variables, (labels) => (used.has('improvement') ? improve(graph, parts, labels) : labels)),
    );
  }
  model.use(...pluginsOf({ ...ON_ASSIGNMENT, ...ON_EDGES }, used, variables));
  model.seal(
    variables.x.map((inPart, part) => [...inPart, ...(variables.sinks?.[part] ?? [])]),
    used.has('orbitope') ? [orbitopePropagation(variables), orbitopeCuts(variables)] : [],
    used.has('symresack') ? symresacks(variables) : [],
  );
  return { model, variables, decode: (value) => labelsAt(variables, value) };
}

/** The edge formulation, to which only the techniques on edge variables apply. */
export function edgeModel(graph: CompactGraph, parts: number, selection: Selection): BuiltModel {
  const used = modelTechniques(graph, parts, 'edge', selection);
  const model = new Model();
  const variables = addEdgeFormulation(model, graph, parts);
  if (used.has('global-bounded-edge-cut')) model.add(globalBoundedEdgeCut(variables), 'bounded_edge');
  model.use(...pluginsOf(ON_EDGES, used, variables));
  return { model, variables, decode: (value) => piecesOf(graph, (edge) => value(variables.y[edge]) < 0.5).labels() };
}

function pluginsOf<Variables>(
  factories: Factories<Variables>,
  used: ReadonlySet<string>,
  variables: Variables,
): Plugin[] {
  return Object.entries(factories).flatMap(([name, make]) => (used.has(name) ? [make(variables)] : []));
}
