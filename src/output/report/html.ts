import { printable } from '../terminal-text.js';

/** Markup that is safe to insert as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

/** A template whose values are escaped unless they are `Html`, so that no name can become markup. */
export function html(pieces: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(pieces.reduce((markup, piece, position) => markup + render(values[position - 1]) + piece));
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(render).join('');
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A coordinate, to a tenth of a unit. */
export function rounded(value: number): number {
  return Math.round(10 * value) / 10;
}
