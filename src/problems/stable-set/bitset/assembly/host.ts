// What the search asks of its caller. Vertices are in the caller's numbers, and lists are given by address and length.
import { Integers } from '../../../../support/assembly/bits';

/** Takes a stable set, and returns the new cutoff. */
export declare function offer(weight: f64, chosen: Integers, size: i32): f64;

/** Takes a subproblem that is left undone. */
export declare function postpone(bound: f64, chosen: Integers, size: i32, candidates: Integers, count: i32): void;
