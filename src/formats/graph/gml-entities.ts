// GML writes the characters of ISO 8859-1 as the entities of HTML.

/** The names of the characters from 160 to 255. */
const LATIN_1 = `
  nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig
  Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash
  Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute
  ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc
  uuml yacute thorn yuml`;

const CODES = new Map([
  ...LATIN_1.trim()
    .split(/\s+/)
    .map((name, position) => [name, 160 + position] as const),
  ...Object.entries({ quot: 34, amp: 38, apos: 39, lt: 60, gt: 62 }),
  // What Windows-1252 adds, and writers take for part of ISO 8859-1.
  ...Object.entries({ OElig: 338, oelig: 339, Scaron: 352, scaron: 353, Yuml: 376, euro: 8364, trade: 8482 }),
  ...Object.entries({ ndash: 8211, mdash: 8212, lsquo: 8216, rsquo: 8217, ldquo: 8220, rdquo: 8221, hellip: 8230 }),
]);

/** An entity that is not known stays as it is written. */
export function unescaped(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|\w{2,6});/gi, (entity, name: string) => {
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : CODES.get(name);
    return code === undefined ? entity : String.fromCodePoint(code);
  });
}
