import * as z from 'zod';
import { InputError } from '../support/errors.js';

/** A row, a column and a number. Row i belongs to `vertices[i]`; the row after the last vertex is the border. */
export type CertificateTerm = readonly [row: number, column: number, value: number];

/** `sum of value * Y[row][column] <= upper`, which must hold for every solution on a small subgraph. */
export interface CertificateInequality {
  /** The rows of the subgraph's vertices. */
  readonly subgraph: readonly number[];
  /** The left-hand side. */
  readonly terms: readonly CertificateTerm[];
  /** The right-hand side. */
  readonly upper: number;
  /** Its weight in the proof, 0 or more. */
  readonly multiplier: number;
}

/** A proof of a bound, as plain JSON data. */
export interface Certificate {
  /** Marks the data as a certificate. */
  readonly format: 'cutwork-certificate';
  /** The version of the format. */
  readonly version: 1;
  /** The problem whose optimum is bounded. */
  readonly problem: 'stable-set' | 'clique' | 'vertex-cover' | 'max-cut' | 'color';
  /** The claim: the optimum is at most this, or at least this for `vertex-cover` and `color`. */
  readonly bound: number;
  /** The node keys, in the order of the matrix's rows. */
  readonly vertices: readonly string[];
  /** The multipliers of the relaxation's equations, each with the entry that names its equation. */
  readonly equations: readonly CertificateTerm[];
  /** The subgraph inequalities. */
  readonly inequalities: readonly CertificateInequality[];
}

const row = z.int().nonnegative();
const terms = z.array(z.tuple([row, row, z.number()]));

const certificateSchema = z.object({
  format: z.literal('cutwork-certificate'),
  version: z.literal(1, { error: 'this release reads version 1 only' }),
  problem: z.enum(['stable-set', 'clique', 'vertex-cover', 'max-cut', 'color']),
  bound: z.number(),
  vertices: z.array(z.string()),
  equations: terms,
  inequalities: z.array(z.object({ subgraph: z.array(row), terms, upper: z.number(), multiplier: z.number() })),
});

/** Checks the shape only. */
export function parseCertificate(data: unknown): Certificate {
  const parsed = certificateSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`not a readable certificate: ${path.length > 0 ? `"${path.join('.')}": ` : ''}${message}`);
}
