export const T = (name: string, value: number): number => Number(globalThis.process?.env[`E_${name}`] ?? value);
