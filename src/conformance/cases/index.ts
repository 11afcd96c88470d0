import type { ConformanceCase } from '../case.js';
import { asyncCases } from './async.js';
import { branchingCases } from './branching.js';
import { conditionCases } from './conditions.js';
import { conflictCases } from './conflict.js';
import { cutCases } from './cuts.js';
import { dualCases } from './duals.js';
import { heuristicCases } from './heuristic.js';
import { incrementalCases } from './incremental.js';
import { lazyCases } from './lazy.js';
import { limitCases } from './limits.js';
import { loadedCases } from './loaded.js';
import { lpCases } from './lp.js';
import { metamorphicCases } from './metamorphic.js';
import { milpCases } from './milp.js';
import { numberCases } from './numbers.js';
import { pluginCases } from './plugins.js';
import { propagatorCases } from './propagator.js';
import { quadraticCases } from './quadratic.js';
import { randomCases } from './random.js';
import { rayCases } from './rays.js';
import { sdpCases } from './sdp.js';

/** Every case, simplest areas first. Later releases add cases, so pin a set by id if it must not grow. */
export const conformanceCases: readonly ConformanceCase[] = [
  ...lpCases,
  ...dualCases,
  ...rayCases,
  ...milpCases,
  ...numberCases,
  ...limitCases,
  ...incrementalCases,
  ...loadedCases,
  ...lazyCases,
  ...cutCases,
  ...propagatorCases,
  ...branchingCases,
  ...heuristicCases,
  ...pluginCases,
  ...asyncCases,
  ...conditionCases,
  ...quadraticCases,
  ...conflictCases,
  ...sdpCases,
  ...randomCases,
  ...metamorphicCases,
];
