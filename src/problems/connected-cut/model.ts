import { dot, Model, type Plugin, type PointView } from '../../model/index.js';
import { articulationBranching } from './branching/articulation.js';
import { infeasibilityBranching } from './branching/infeasibility.js';
import { objectiveBranching } from './branching/objective.js';
import { pathBranching } from './branching/path.js';
import { articulationCuts } from './cuts/articulation.js';
import { globalBoundedEdgeCut, localBoundedEdgeCuts } from './cuts/bounded-edge.js';
import { cliqueCuts } from './cuts/clique.js';
import { cutEdgeCuts } from './cuts/cut-edge.js';
import { forestCuts } from './cuts/forest.js';
import { leafCuts } from './cuts/leaf.js';
import { oddCycleCuts } from './cuts/odd-cycle.js';
import { separatorCuts } from './cuts/separator.js';
import { triangleCuts } from './cuts/triangle.js';
import { addAssignment } from './formulations/assignment.js';
import { connectivity } from './formulations/cut.js';
import { addEdgeFormulation } from './formulations/edge.js';
import { addFlowFormulation } from './formulations/flow.js';
import { addLimitRows, exactSizes } from './formulations/limits.js';
import { type AssignmentVariables, type EdgeVariables, labelsAt } from './formulations/variables.js';
import { improve, improvementHeuristic } from './heuristics/improvement.js';
import { localSearch, localSearchOnEdges } from './heuristics/local-search.js';
import { roundingHeuristic } from './heuristics/rounding.js';
import { spanningTreeHeuristic } from './heuristics/spanning-tree.js';
import { separatorShrinker, sizePropagation } from './limits/light-paths.js';
import { hasLimits, limitsSizes } from './limits/limits.js';
import { type LimitedInstance, seeksLeastCut } from './limits/task.js';
import { type Labels, piecesOf } from './partition.js';
import { connectivityPropagation } from './propagation.js';
import { orbitopeCuts, orbitopePropagation } from './symmetry/orbitope.js';
import { possibleRoots } from './symmetry/roots.js';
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
  'cut-edge-cuts': cutEdgeCuts,
  'articulation-cuts': articulationCuts,
  'leaf-cuts': leafCuts,
  'separator-cuts': separatorCuts,
  'local-bounded-edge-cuts': localBoundedEdgeCuts,
  propagation: connectivityPropagation,
  'size-propagation': sizePropagation,
  // Rules are asked in this order, so those that often pass come first.
  'articulation-branching': articulationBranching,
  'path-branching': pathBranching,
  'infeasibility-branching': infeasibilityBranching,
  'objective-branching': objectiveBranching,
  improvement: improvementHeuristic,
};

/** How a model that goes to a user differs from one that is solved at once. */
export interface UserModel {
  /** The weights have been negated, and the model is to minimise the user's. */
  readonly minimize: boolean;
}

/** The cut or flow formulation, which have a variable for each vertex and part. */
export function assignmentModel(
  instance: LimitedInstance,
  formulation: 'cut' | 'flow',
  selection: Selection,
  forUser?: UserModel,
): BuiltModel<AssignmentVariables> {
  const { graph, parts, limits } = instance;
  const used = modelTechniques(instance, formulation, selection, forUser !== undefined);
  const model = new SymmetricModel();
  const variables = {
    ...(formulation === 'cut' ? addAssignment : addFlowFormulation)(model, instance),
    shrink: used.has('size-separators') ? separatorShrinker(graph, limits) : undefined,
  };
  if (formulation === 'cut') model.use(connectivity(variables));
  if (forUser?.minimize) model.minimize(dot(graph.weight, variables.y).times(-1));
  addLimitRows(model, variables);
  if (limitsSizes(limits) && !forUser) model.use(exactSizes(variables));
  if (used.has('global-bounded-edge-cut')) model.add(globalBoundedEdgeCut(variables), 'bounded_edge');
  if (used.has('rounding') && parts <= graph.vertexCount)
    model.use(roundingHeuristic(variables, (labels) => (used.has('improvement') ? improve(instance, labels) : labels)));
  model.use(...pluginsOf({ ...ON_ASSIGNMENT, ...ON_EDGES }, used, variables));
  if (used.has('local-search'))
    model.use(localSearch(model, variables, !forUser || hasLimits(limits) || seeksLeastCut(graph)));

  const roots = used.has('root-fixing') ? possibleRoots(graph, limits) : undefined;
  const ordered = variables.x.map((inPart) => roots?.map((vertex) => inPart[vertex]) ?? inPart);
  model.seal(
    variables.x.map((inPart, part) => [...inPart, ...(variables.sinks?.[part] ?? [])]),
    used.has('orbitope') ? [orbitopePropagation(ordered), orbitopeCuts(ordered)] : [],
    used.has('symresack') ? symresacks(variables) : [],
  );
  return { model, variables, decode: (value) => labelsAt(variables, value) };
}

/** The edge formulation, to which only the techniques on edge variables apply. */
export function edgeModel(instance: LimitedInstance, selection: Selection): BuiltModel {
  const used = modelTechniques(instance, 'edge', selection);
  const model = new Model();
  const variables = addEdgeFormulation(model, instance, hasLimits(instance.limits));
  if (used.has('global-bounded-edge-cut')) model.add(globalBoundedEdgeCut(variables), 'bounded_edge');
  model.use(...pluginsOf({ ...ON_EDGES, 'local-search': localSearchOnEdges }, used, variables));
  const decode = (value: PointView['value']): Labels =>
    piecesOf(instance.graph, (edge) => value(variables.y[edge]) < 0.5).labels();
  return { model, variables, decode };
}

function pluginsOf<Variables>(
  factories: Factories<Variables>,
  used: ReadonlySet<string>,
  variables: Variables,
): Plugin[] {
  return Object.entries(factories).flatMap(([name, make]) => (used.has(name) ? [make(variables)] : []));
}
