import { aggregatedRoundingCuts } from './aggregated-rounding.js';
import { cliqueCuts } from './clique.js';
import { flowCoverCuts } from './flow-cover.js';
import { gomoryCuts } from './gomory.js';
import { impliedBoundCuts } from './implied-bound.js';
import { knapsackCoverCuts } from './knapsack-cover.js';
import type { CutFamily } from './separator.js';
import { zeroHalfCuts } from './zero-half.js';

export const CUT_FAMILIES: Readonly<Record<string, CutFamily>> = {
  'implied-bound': impliedBoundCuts,
  clique: cliqueCuts,
  'knapsack-cover': knapsackCoverCuts,
  'flow-cover': flowCoverCuts,
  'aggregated-rounding': aggregatedRoundingCuts,
  'zero-half': zeroHalfCuts,
  gomory: gomoryCuts,
};
