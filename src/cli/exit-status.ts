export const EXIT = {
  /** The solve ran, whatever it found. */
  done: 0,
  /** A back end, a check or a conformance run failed. */
  failed: 1,
  badInput: 2,
  interrupted: 130,
} as const;
