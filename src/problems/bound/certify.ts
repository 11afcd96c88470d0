import type { Certificate, CertificateInequality, CertificateTerm } from '../../certificate/format.js';
import type { Cut } from '../../esc/cut.js';
import { indicesOf } from '../../esc/packed.js';
import type { Proof } from '../../esc/proof.js';
import type { Relaxation } from '../../esc/relaxation.js';

/** Writes a proof down, leaving out whatever has no multiplier. `vertices` names the relaxation's rows. */
export function certify(
  problem: Certificate['problem'],
  vertices: readonly string[],
  { equations: rows, sign, vertexCount }: Relaxation,
  { value, duals, cuts, multipliers }: Proof,
): Certificate {
  const equations: CertificateTerm[] = [];
  for (let row = 0; row < rows.count; row++) {
    if (duals[row] !== 0) equations.push(termAt(rows.index[rows.start[row]], duals[row]));
  }
  const inequalities = cuts.flatMap((cut, row) =>
    multipliers[row] > 0 && cut.index.length > 0 ? [inequalityOf(cut, multipliers[row], vertexCount)] : [],
  );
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

function inequalityOf(
  { index, value, upper, subgraph = [] }: Cut,
  multiplier: number,
  border: number,
): CertificateInequality {
  const terms = index.map((position, term) => termAt(position, value[term]));
  return { subgraph: subgraph.filter((row) => row !== border), terms, upper: upper + 0, multiplier };
}

function termAt(position: number, value: number): CertificateTerm {
  const [row, column] = indicesOf(position);
  return [row, column, value];
}
