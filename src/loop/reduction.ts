/** Something smaller to solve in a problem's place: a kernel, or a list of independent instances. */
export interface Reduction<Reduced, Inner, Outer = Inner> {
  readonly reduced: Reduced;
  /** What the optimum has lost. */
  readonly offset: number;
  /** Turns a solution of the reduced problem into one of the original that is worth at least `offset` more. */
  lift(solution: Inner): Outer;
}

/** A problem as the instances that it falls into, whose solutions are lifted together. */
export type Split<Instance, Solution> = Reduction<readonly Instance[], readonly Solution[], Solution>;

/** One reduction, and then another of what that has left. */
export function chain<Reduced, Inner, Middle, Outer>(
  first: Reduction<unknown, Middle, Outer>,
  second: Reduction<Reduced, Inner, Middle>,
): Reduction<Reduced, Inner, Outer> {
  const { reduced, offset } = second;
  return { reduced, offset: first.offset + offset, lift: (solution) => first.lift(second.lift(solution)) };
}

/** The split into one instance. */
export function unsplit<Instance, Solution>(instance: Instance): Split<Instance, Solution> {
  return { reduced: [instance], offset: 0, lift: ([solution]) => solution };
}
