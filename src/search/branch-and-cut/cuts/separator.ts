import type { Callbacks } from '../../../backend/callbacks.js';
import type { Relaxation } from './relaxation.js';

/** Finds rows that the LP point of a node violates. The model's plug-ins are one, and each general family is another. */
export type Separator = Pick<Callbacks, 'separate'>;

/** A family of general cuts. It reads the rows from the relaxation, where a plug-in would know its own model. */
export type CutFamily = (relaxation: Relaxation) => Separator;
