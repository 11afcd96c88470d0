/** The comment lines of plain lists of numbers or names. */
export const LIST_COMMENT = /^(#|%|\/\/)/;

const headings = (words: string): RegExp =>
  new RegExp(`^(# *)?(${words})([ _.-]?(id|node|nodeid|name|vertex|bus))?$`, 'i');

/** The column headings that need no option. */
export const HEADINGS = {
  source: headings('source|from|src|origin|tail|start|von|quelle|origen|origem|origine|van'),
  target: headings('target|to|dst|dest|tgt|destination|head|end|sink|nach|ziel|destino|cible|naar'),
  weight: /^((edge[ _.-]?)?weights?|w|gewicht|poids|peso)( ?[([].*[)\]])?$/i,
};
