/** Ten significant digits, or more where that would lose thousandths; a dash for no value. */
export function formatNumber(value: number | null): string {
  if (value === null) return '-';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(Math.abs(value) < 1e7 ? 10 : 15)));
}

export function formatGap(objective: number | null, bound: number | null): string {
  if (objective === null || bound === null || (objective === 0 && bound !== 0)) return '-';
  return `${(objective === bound ? 0 : (100 * Math.abs(bound - objective)) / Math.abs(objective)).toFixed(2)}%`;
}
