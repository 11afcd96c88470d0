import { SaxesParser } from 'saxes';
import { errorAt } from './messages.js';

/** An element, with its name and those of its attributes in lower case and without prefix. */
export interface XmlElement {
  readonly name: string;
  /** The name in its own letter case. */
  readonly spelling: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent: XmlElement | undefined;
  readonly line: number;
}

export interface XmlVisitor {
  open?(element: XmlElement): void;
  /** `text` is what stands between the element's last child, or its start, and its end. */
  close?(element: XmlElement, text: string): void;
}

/** Streams through a document. The parser reads no DTD, so it neither expands nor fetches custom entities. */
export function walkXml(document: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  const content = document.trimStart();
  const skippedLines = document.slice(0, document.length - content.length).split('\n').length - 1;
  let current: XmlElement | undefined;
  let text = '';
  const addText = (piece: string): void => {
    text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    const attributes = new Map<string, string>();
    for (const key in tag.attributes) attributes.set(localName(key), tag.attributes[key]);
    const spelling = tag.name.slice(tag.name.indexOf(':') + 1);
    current = { name: spelling.toLowerCase(), spelling, attributes, parent: current, line: parser.line + skippedLines };
    text = '';
    visitor.open?.(current);
  });
  parser.on('closetag', () => {
    if (current) visitor.close?.(current, text.trim());
    current = current?.parent;
    text = '';
  });
  parser.on('error', ({ message }) => {
    throw errorAt(parser.line + skippedLines, explain(message.replace(/^\d+:\d+: |\.$/g, '')));
  });
  parser.write(content).close();
}

/** An attribute that must be there. */
export function required(element: XmlElement, attribute: string): string {
  const value = element.attributes.get(attribute);
  if (value === undefined) throw errorAt(element.line, `<${element.name}> needs the attribute "${attribute}"`);
  return value;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

function explain(fault: string): string {
  if (fault.startsWith('unclosed tag')) return `the file is cut short (${fault.slice(0, 60)})`;
  if (fault === 'undefined entity') return 'only the five predefined XML entities are expanded';
  return `malformed XML: ${fault.slice(0, 80)}`;
}
