// Special ordered sets in an LP file: `name: S2:: x:1 y:2 z:3`, with any spacing around the colons.
import { parseReal } from '../input/numbers.js';
import type { DraftSet } from './linear-draft.js';
import { nameEnd } from './lp-names.js';
import type { Tokens } from './lp-tokens.js';

const HEAD = /s([12])[ \t]*:[ \t]*:/iy;
/** A row such as `c: 3 x >= 1` starts alike. After a weight comes the end of the line, a comment or another member. */
const WEIGHT = /[ \t]*:[ \t]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?=[ \t]*(?:[\r\n\\]|$)|[ \t]+[^\s:]+[ \t]*:)/iy;

/** Reads a set if one comes next, with or without a name. `columnOf` finds a member's position. */
export function acceptSet(tokens: Tokens, columnOf: (name: string) => number): DraftSet | undefined {
  const first = tokens.current;
  let head = tokens.acceptText(HEAD);
  const name = head ? undefined : tokens.accept('label');
  head ??= tokens.acceptText(HEAD);
  if (!head) {
    tokens.current = first;
    return undefined;
  }
  const set: DraftSet = { name, type: head[1] === '1' ? 1 : 2, members: [] };
  while (!tokens.at('section')) {
    const { start } = tokens.current;
    const end = nameEnd(tokens.text, start, true);
    const weight = end > start && tokens.acceptText(WEIGHT, end);
    if (!weight) break;
    set.members.push({ column: columnOf(tokens.text.slice(start, end)), weight: parseReal(weight[1]) });
  }
  return set;
}
