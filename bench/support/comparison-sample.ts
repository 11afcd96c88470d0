/** Runs of connected-cut.tsv, as `file k`: small and middling graphs of every set, so that the slower methods solve some. */
export const COMPARISON_SAMPLE =
  /\/((myciel3|myciel4|2-Insertions_3|queen5_5|GasLib-40|GasLib-135|case30|case57|i080-001|i080-031)\.\w+ 2|(myciel4|GasLib-40|case30|i080-001)\.\w+ 5)$/;
