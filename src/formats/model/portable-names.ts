const MAX_LENGTH = 200;

/** Words that some reader of LP or MPS takes for a keyword, and beginnings that it takes for a number. */
const RESERVED = new RegExp(
  `^(${[
    'min|max|m(in|ax)(imi[sz]e|imum)|subject|such|st|bounds?|free|gen|generals?|int|integers?|bin|binary|binaries',
    'semis?|sos[12]?|s[12]|end|lazy|user|pwl|pwlobj|name|objsense?|objname|rows|lazycons|usercuts|columns|rhs|ranges',
    'endata|sets|quadobj|q?c?matrix|[qc]section|indicators|gencons|delayedrows|modelcuts|marker|rng|bnd|obj',
    '(inf|nan|e\\d|\\d).*|e|',
  ].join('|')})$`,
  'i',
);

/** Distinct names that every LP and MPS reader takes as one name. Those that already are stay as they are. */
export function portableNames(names: readonly string[]): string[] {
  const cleaned = names.map(clean);
  const taken = new Set(names.filter((name, position) => name === cleaned[position]));
  const unclaimed = new Set(taken);
  return cleaned.map((candidate, position) => {
    if (candidate === names[position] && unclaimed.delete(candidate)) return candidate;
    let name = candidate;
    while (taken.has(name)) name += `_${position}`;
    taken.add(name);
    return name;
  });
}

function clean(name: string): string {
  const plain = String(name)
    .slice(0, MAX_LENGTH)
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .replace(/[^\w(),#]/g, '_');
  return RESERVED.test(plain) || !/^\w/.test(plain) ? `_${plain}` : plain;
}
