/** Bytes that the warm starts of all open nodes may take before the search goes depth first. */
const WARM_START_MEMORY = 3e8;
/** Loading and warming up the semidefinite code. */
const START_UP_WORK = 2.5e8;

/** The open nodes to allow a search whose SDPs have up to `order` rows. */
export function sdpTreeCapacity(order: number): number {
  return Math.ceil(WARM_START_MEMORY / (8 * order * order + 2000 * order + 1));
}

/** What one iteration of the built-in solver costs, in the elementary steps that methods count. */
export function sdpIterationWork(order: number): number {
  return order ** 3 / 25 + 15 * order ** 2;
}

/** The work of a bound. Each of its cycles costs some iterations' worth of separation, and other back ends count few. */
export function sdpBoundWork(order: number, { iterations, cycles }: { iterations: number; cycles: number }): number {
  return Math.max(iterations, 10 * cycles) * sdpIterationWork(order);
}

/** The work of a first bound that takes that many iterations. */
export function sdpRootWork(order: number, iterations: number): number {
  return START_UP_WORK + iterations * sdpIterationWork(order);
}
