/**
 * Counts what a search has done, in steps of about one non-zero visited. Effort is divided by this count and never by
 * the clock, so that a seeded solve repeats exactly.
 */
export class Work {
  done = 0;
}

/** The work of roughly a second, for stating budgets. */
export const SECOND = 4e7;

/** The most work between two looks at the limits. */
export const LONGEST_STRETCH = SECOND / 8;
