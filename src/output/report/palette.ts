const FIRST_COLORS = [
  '#2563c9',
  '#e8710a',
  '#1a9c6b',
  '#c9307f',
  '#7a4fd1',
  '#c4a000',
  '#17aacb',
  '#8c5330',
  '#d42f2f',
  '#6f9a12',
];
const GOLDEN_ANGLE = 137.5;

/** Grey for -1, a vertex in no part. */
export function partColor(part: number): string {
  if (part < 0) return '#b4bac4';
  return FIRST_COLORS[part] ?? `hsl(${(part * GOLDEN_ANGLE) % 360} 62% ${[34, 48, 62][part % 3]}%)`;
}
