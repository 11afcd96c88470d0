export { type BoundRequest, type BoundResult, type CycleReport, computeBound } from './cycles.js';
export { allSubgraphs, type Family } from './family.js';
export { MAX_FACET_ORDER, MAX_SUBGRAPH_ORDER } from './methods/forms.js';
export { type RelaxationName, relaxationSchema } from './methods/method.js';
export { MAX_SDP_ORDER, type Relaxation } from './relaxation.js';
export { coloringRelaxation } from './relaxations/coloring.js';
export { maxCutRelaxation } from './relaxations/max-cut.js';
export { stableSetRelaxation } from './relaxations/stable-set.js';
export { type BoundState, contractState, restrictState } from './state.js';
