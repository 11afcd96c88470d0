// The checker. It shares no code with the solvers, so that one mistake cannot both make and approve a wrong bound.
import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import type { NamedGraph } from '../graph/compact-graph.js';
import { graphFor } from '../graph/graphology.js';
import { parseOptions } from '../solve/options.js';
import { type Certificate, parseCertificate } from './format.js';
import { proveInequality } from './inequality.js';
import { Ledger } from './ledger.js';
import { equationAt, Refusal, statementOf } from './statement.js';

export type { Certificate, CertificateInequality, CertificateTerm } from './format.js';

/** The checker's verdict. */
export interface Verification {
  /** Whether the certificate proves its claim on this graph. */
  readonly valid: boolean;
  /** The problem that the claim is about. */
  readonly problem: Certificate['problem'];
  /** The claimed bound if it is proven, otherwise `null`. */
  readonly bound: number | null;
  /** Why the proof fails, when it does. */
  readonly reason?: string;
}

/** What `verifyCertificate` accepts. */
export interface VerifyOptions {
  /** The attribute that holds weights, as given to `bound`. Default `weight`; `null` for unit weights. */
  readonly weight?: string | null;
}

/** Twice what the solvers take; the matrix then needs 64 MB. */
const MAX_VERTICES = 4000;

/** Checks a certificate from `bound` against a graph. Data that is no certificate at all is an `InputError`. */
export function verifyCertificate(
  graph: AbstractGraph,
  certificate: unknown,
  options: VerifyOptions = {},
): Verification {
  const { weight } = parseOptions(z.strictObject({ weight: z.string().nullable().optional() }), options);
  const parsed = parseCertificate(certificate);
  return verdictOn(graphFor(parsed.problem, graph, weight), parsed);
}

/** `verifyCertificate` on a graph read from a file. */
export function checkCertificate(graph: NamedGraph, data: unknown): Verification {
  return verdictOn(graph, parseCertificate(data));
}

function verdictOn(graph: NamedGraph, certificate: Certificate): Verification {
  const { problem, bound } = certificate;
  try {
    const sign = problem === 'color' || problem === 'vertex-cover' ? -1 : 1;
    const proven = provenMaximum(graph, certificate);
    if (!(proven <= sign * bound)) throw new Refusal(`the multipliers prove ${sign * proven}, not ${bound}`);
    return { valid: true, problem, bound };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { valid: false, problem, bound: null, reason: error.message };
  }
}

/** Adds the equations and inequalities, times their multipliers, to the objective. */
function provenMaximum(graph: NamedGraph, certificate: Certificate): number {
  if (certificate.vertices.length > MAX_VERTICES) throw new Refusal(`more than ${MAX_VERTICES} vertices are listed`);
  const statement = statementOf(graph, certificate);
  const { problem, border } = statement;
  const ledger = new Ledger(statement.order, (row) => (problem === 'color' && row === border ? border : 1));
  for (const [i, j, cost] of statement.objective) ledger.addSlack(i, j, -cost);
  for (const [i, j, multiplier] of certificate.equations) {
    if (multiplier === 0) continue;
    const { side, linked } = equationAt(statement, i, j);
    if (side !== 0) ledger.addValue(multiplier * side);
    ledger.addSlack(i, j, multiplier);
    if (linked) ledger.addSlack(border, i, -multiplier);
  }
  for (const [at, inequality] of certificate.inequalities.entries()) {
    const { terms, upper, multiplier } = inequality;
    ledger.charge(multiplier * proveInequality(statement, inequality, `inequality ${at}`));
    ledger.addValue(multiplier * upper);
    for (const [i, j, value] of terms) ledger.addSlack(i, j, multiplier * value);
  }
  // Last, so that a large constant does not add to the rounding error of every other term.
  for (const constant of statement.constants) ledger.addValue(constant);
  return ledger.close();
}
