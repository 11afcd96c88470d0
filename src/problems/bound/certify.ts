import type { Certificate, CertificateInequality, CertificateTerm } from '../../certificate/format.js';
import { indicesOf } from '../../esc/packed.js';
import type { Proof } from '../../esc/proof.js';
import type { Relaxation } from '../../esc/relaxation.js';

/** Writes a proof down, leaving out whatever has no multiplier. `vertices` names the relaxation's rows. */
export function certify(
  problem: Certificate['problem'],
  vertices: readonly string[],
  { equations: rows, sign, vertexCount }: Relaxation,
  proof: Proof,
): Certificate {
  const { value, duals, cuts, multipliers } = proof;
  const equations: CertificateTerm[] = [];
  for (let row = 0; row < rows.count; row++) {
    if (duals[row] !== 0) equations.push(termAt(rows.index[rows.start[row]], duals[row]));
  }
  const inequalities = [...multipliers.keys()]
    .filter((row) => multipliers[row] > 0 && cuts.start[row + 1] > cuts.start[row])
    .map((row) => inequalityAt(proof, row, vertexCount));
  return {
    format: 'cutwork-certificate',
    version: 1,
    problem,
    bound: sign * value + 0,
    vertices,
    equations,
    inequalities,
  };
}

function inequalityAt({ cuts, multipliers, subgraphs }: Proof, row: number, border: number): CertificateInequality {
  const { start, index, value, upper } = cuts;
  const terms: CertificateTerm[] = [];
  for (let term = start[row]; term < start[row + 1]; term++) terms.push(termAt(index[term], value[term]));
  const subgraph = subgraphs[row]?.filter((vertex) => vertex !== border) ?? [];
  return { subgraph, terms, upper: upper[row] + 0, multiplier: multipliers[row] };
}

function termAt(position: number, value: number): CertificateTerm {
  const [row, column] = indicesOf(position);
  return [row, column, value];
}
