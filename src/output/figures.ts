/** Up to ten significant digits; a dash for no value. */
export function formatNumber(value: number | null): string {
  if (value === null) return '-';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
}

export function formatGap(objective: number | null, bound: number | null): string {
  if (objective === null || bound === null || (objective === 0 && bound !== 0)) return '-';
  return `${(objective === bound ? 0 : (100 * Math.abs(bound - objective)) / Math.abs(objective)).toFixed(2)}%`;
}
