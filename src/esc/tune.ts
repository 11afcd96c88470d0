const env: Record<string, string | undefined> = { ...globalThis.process?.env };
export const T = (name: string, value: number): number => Number(env[`E_${name}`] ?? value);
export const W = { dense: 0, nnz: 0, scan: 0, tri: 0, cuts: 0, n2: 0, cycles: 0 };
