// What the search asks of its caller. `steps` holds `depth` pairs of a vertex and its colour.
import { Integers } from '../../../../support/assembly/bits';

/** Takes a colouring of all vertices. */
export declare function offer(used: i32, steps: Integers, depth: i32): void;

/** Takes a partial colouring that is left undone. */
export declare function postpone(used: i32, steps: Integers, depth: i32): void;
