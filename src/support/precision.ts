/**
 * What "optimal" means for one objective. A solve makes one `Precision` from its weights or costs and hands it to every
 * method. Values are for maximising.
 *
 * A method adds its own error, such as an LP solver's tolerance, to each bound before it compares that with the cutoff.
 * So one that cannot reach the precision still tightens bounds, and closes nothing that it cannot see into.
 */

/** Plain data, so that it can be sent to workers and saved. */
export interface Precision {
  /** All objective values are multiples of this; 0 if no such number stands clear of the rounding errors. */
  readonly step: number;
  /** A solution that is better by this much is never missed. It is the step, where there is one. */
  readonly resolution: number;
  /** What a sum of the terms may be off by, with room to spare; at most half the resolution. */
  readonly margin: number;
  /** The size that a value needs for the resolution to be negligible; `Infinity` if it hides a difference that matters. */
  readonly resolvedFrom: number;
}

/** Whole numbers whose sizes total less than this add up exactly, also when halved twice. */
const EXACT_TOTAL = 2 ** 51;
/** Without a step, values that differ by less than this share of the total count as equal. */
const RESOLUTION = 2 ** -40;
/** A difference matters from this share of a typical term, or from the second share of as many as there are. */
const MATTERS_IN_ONE = 1e-6;
const MATTERS_IN_ALL = 1e-9;
/** A sum of n terms is off by some sqrt(n) roundings of the total. A resolution must be this many times that. */
const ROUNDING_SAFETY = 4;
/** Enough terms to tell their typical size. */
const SAMPLE_SIZE = 1001;

/** The precision of a count. */
export const COUNTING: Precision = { step: 1, resolution: 1, margin: 1e-9, resolvedFrom: 0 };

/** The precision of sums of whole multiples of the terms. With `continuous`, the multiples may be fractions. */
export function precisionOf(terms: Float64Array, { continuous = false } = {}): Precision {
  const { total, least, matters, finest, wanted } = sizesOf(terms);
  if (total === 0) return COUNTING;
  const whole = continuous ? undefined : asWholeNumbers(terms);
  const step = whole ? commonDivisor(whole.terms) / whole.scale : 0;
  const isWhole = whole?.scale === 1;
  const hasStep = step >= finest || (isWhole && total < EXACT_TOTAL);
  const resolution = hasStep ? step : Math.max(finest, wanted);
  const margin = Math.min(resolution / 2, Math.max(finest, RESOLUTION * total));
  if (hasStep) return { step, resolution, margin, resolvedFrom: 0 };
  if (finest > matters) return { step: 0, resolution, margin, resolvedFrom: Infinity };
  // Whoever gives whole numbers expects the last unit to be right, as long as a double has one.
  if (isWhole) return { step: 0, resolution, margin, resolvedFrom: 2 ** 53 };
  // Large terms may cancel, and leave a value that is made of the smallest.
  const resolvedFrom = resolution <= MATTERS_IN_ONE * least ? 0 : resolution / MATTERS_IN_ONE;
  return { step: 0, resolution, margin, resolvedFrom };
}

/** Whether a search that ends on `value` may call it optimal. */
export function isResolved({ resolvedFrom }: Precision, value: number): boolean {
  return Math.abs(value) >= resolvedFrom;
}

/** The least bound that leaves room to beat `value`. */
export function cutoffAbove({ resolution, margin }: Precision, value: number): number {
  return value + (resolution - margin);
}

/** The greatest multiple of the step that a bound allows, erring upwards; the bound itself without a step. */
export function roundBound({ step, margin }: Precision, bound: number): number {
  return step === 0 ? bound : step * Math.floor((bound + margin) / step);
}

/**
 * The terms times a `scale` that makes them whole: decimals, or multiples of the smallest. Sums of these are exact,
 * whereas beside 1e10 every added 0.01 is rounded. `undefined` if there is no such scale.
 */
export function asWholeNumbers(terms: Float64Array): { terms: Float64Array; scale: number } | undefined {
  if (terms.every(Number.isSafeInteger)) return { terms, scale: 1 };
  const { total, least, wanted } = sizesOf(terms);
  const fits = (scale: number): boolean => scale * total < EXACT_TOTAL && scale * wanted <= 1;
  const scales: number[] = [];
  for (let digits = -Math.floor(Math.log10(least)); fits(10 ** digits); digits++) scales.push(Number(`1e${digits}`));
  const scale = [...scales, 1 / least].find(
    (each) =>
      fits(each) &&
      terms.every((term) => Math.abs(Math.round(term * each) / each - term) <= 2 * Number.EPSILON * Math.abs(term)),
  );
  return scale === undefined ? undefined : { terms: terms.map((term) => Math.round(term * scale)), scale };
}

/** The greatest common divisor of whole numbers; 0 if there are none but 0. */
export function commonDivisor(numbers: Iterable<number>): number {
  let divisor = 0;
  for (const number of numbers) {
    for (let rest = Math.abs(number); rest > 0; ) [divisor, rest] = [rest, divisor % rest];
    if (divisor === 1) break;
  }
  return divisor;
}

interface Sizes {
  readonly total: number;
  /** The smallest size but 0. */
  readonly least: number;
  /** The least difference that a user would notice. */
  readonly matters: number;
  /** The least difference that rounding errors leave visible. */
  readonly finest: number;
  /** The resolution to aim for without a step. */
  readonly wanted: number;
}

function sizesOf(terms: Float64Array): Sizes {
  let total = 0;
  let least = Infinity;
  let count = 0;
  for (let i = 0; i < terms.length; i++) {
    if (terms[i] === 0) continue;
    total += Math.abs(terms[i]);
    least = Math.min(least, Math.abs(terms[i]));
    count++;
  }
  const stride = Math.ceil(count / SAMPLE_SIZE);
  const sample: number[] = [];
  for (let i = 0, seen = 0; i < terms.length; i++) {
    if (terms[i] !== 0 && seen++ % stride === 0) sample.push(Math.abs(terms[i]));
  }
  const typical = new Float64Array(sample).sort()[(sample.length - 1) >> 1] ?? 0;
  const matters = typical * Math.max(MATTERS_IN_ONE, MATTERS_IN_ALL * count);
  const finest = ROUNDING_SAFETY * Math.sqrt(count) * Number.EPSILON * total;
  return { total, least, matters, finest, wanted: Math.min(RESOLUTION * total, matters) };
}
