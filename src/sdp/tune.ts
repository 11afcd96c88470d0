const table: Record<string, number> = JSON.parse(globalThis.process?.env.SDP_TUNE ?? '{}');
export const T = (name: string, fallback: number): number => table[name] ?? fallback;
