/** The comment lines of plain lists of numbers or names. */
export const LIST_COMMENT = /^(#|%|\/\/)/;

export const QBSOLV_LINE = /^[ \t]*p[ \t]+qubo\s/im;

const headings = (words: string): RegExp =>
  new RegExp(`^(# *)?(${words})([ _.-]?(id|node|nodeid|name|vertex|bus))?$`, 'i');

/** The column headings that need no option. */
export const HEADINGS = {
  source: headings('source|from|src|origin|tail|start|von|quelle|origen|origem|origine|van'),
  target: headings('target|to|dst|dest|tgt|destination|head|end|sink|nach|ziel|destino|cible|naar'),
  weight: /^#?((edge[ _.-]?)?weights?|w|gewicht|poids|peso)( ?[([].*[)\]])?$/i,
};

export const ROW_NUMBER_HEADING = /^(|#|id|no\.?|nr\.?|index|row|edge|edge[ _]?id)$/i;

/** The column headed as the option says or, without one, as is usual for the role; -1 if there is none. */
export function headed(cells: readonly string[], role: keyof typeof HEADINGS, option?: string): number {
  if (typeof option !== 'string') return cells.findIndex((cell) => HEADINGS[role].test(cell));
  const exact = cells.indexOf(option);
  return exact >= 0 ? exact : cells.findIndex((cell) => cell.toLowerCase() === option.toLowerCase());
}
