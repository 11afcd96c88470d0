export { type BoundRequest, type BoundResult, type CycleReport, computeBound } from './cycles.js';
export { type RelaxationName, relaxationSchema } from './methods/method.js';
export { MAX_SDP_ORDER, type Relaxation } from './relaxation.js';
export { coloringRelaxation } from './relaxations/coloring.js';
export { maxCutRelaxation } from './relaxations/max-cut.js';
export { stableSetRelaxation } from './relaxations/stable-set.js';
export { type BoundState, contractState, restrictState } from './state.js';
