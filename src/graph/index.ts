export { type EdgeWeight, type Flow, type MinimumCut, Network, type Path } from './network.js';
