/** The number of colours of a colouring that uses 0, 1, ... without gaps. */
export function colorCount(colors: Int32Array): number {
  return colors.reduce((count, color) => Math.max(count, color + 1), 0);
}

/** The same classes, numbered 0, 1, ... in order of appearance. */
export function withoutGaps(colors: Int32Array): Int32Array {
  const renamed = new Map<number, number>();
  return colors.map((color) => {
    if (!renamed.has(color)) renamed.set(color, renamed.size);
    return renamed.get(color) as number;
  });
}
