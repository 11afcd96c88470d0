import type { AttributeValue } from '../../graph/vertex-attributes.js';
import { quote, type Warn } from '../input/messages.js';
import { numberOrText, parseReal } from '../input/numbers.js';
import type { XmlElement } from '../input/xml.js';
import type { Attributes } from './attribute-weights.js';

interface Declaration {
  readonly name: string;
  readonly type: string | undefined;
}

/** Of a node or an edge; they say what it is, not what it is like. */
const STRUCTURAL = new Set(['id', 'source', 'target', 'directed']);

/** The attributes that GraphML and GEXF declare under an id, for a `domain`: `node`, `edge` or `all`. */
export class XmlAttributes {
  private readonly declarations = new Map<string, Declaration>();
  private readonly defaults = new Map<string, Map<string, AttributeValue>>();
  private readonly given = new WeakMap<XmlElement, Map<string, AttributeValue>>();
  private readonly varying = new Set<string>();

  constructor(private readonly warn: Warn) {}

  declare(domain: string, id: string, name = id, type?: string): void {
    this.declarations.set(`${domain} ${id}`, { name, type: type?.toLowerCase() });
  }

  setDefault(domain: string, id: string, text: string): void {
    const { name, type } = this.declarationOf(domain, id);
    this.defaults.set(domain, (this.defaults.get(domain) ?? new Map()).set(name, typed(text, type)));
  }

  set(owner: XmlElement, id: string, text: string): void {
    const { name, type } = this.declarationOf(owner.name, id);
    const value = typed(text, type);
    if (!Object.is(this.valuesOf(owner).get(name) ?? value, value) && !this.varying.has(name)) {
      this.varying.add(name);
      this.warn(`line ${owner.line}: the ${owner.name} has several values of ${quote(name)}; the last counts`);
    }
    this.valuesOf(owner).set(name, value);
  }

  /** The coordinates that a drawing element holds. A declared attribute of the same name goes first. */
  setPosition(owner: XmlElement, { attributes }: XmlElement): void {
    for (const axis of ['x', 'y', 'z']) {
      const value = parseReal(attributes.get(axis) ?? '');
      if (!Number.isNaN(value) && !this.valuesOf(owner).has(axis)) this.valuesOf(owner).set(axis, value);
    }
  }

  /** The values of a node or edge: those given for it, else its element's own, else the defaults. */
  of(owner: XmlElement): Attributes {
    const values = new Map<string, AttributeValue>(this.defaults.get('all'));
    for (const [name, value] of this.defaults.get(owner.name) ?? []) values.set(name, value);
    for (const [name, text] of owner.attributes) {
      if (!STRUCTURAL.has(name)) values.set(name, name === 'label' ? text : numberOrText(text));
    }
    for (const [name, value] of this.given.get(owner) ?? []) values.set(name, value);
    return values;
  }

  private valuesOf(owner: XmlElement): Map<string, AttributeValue> {
    const values = this.given.get(owner) ?? new Map<string, AttributeValue>();
    this.given.set(owner, values);
    return values;
  }

  private declarationOf(domain: string, id: string): Declaration {
    const { declarations } = this;
    return declarations.get(`${domain} ${id}`) ?? declarations.get(`all ${id}`) ?? { name: id, type: undefined };
  }
}

/** XML Schema spells truth in two ways, and Python adds a capital. */
export function isTrue(text: string): boolean {
  return /^(true|1)$/i.test(text.trim());
}

function typed(text: string, type: string | undefined): AttributeValue {
  if (type === 'boolean' && text !== '') return isTrue(text);
  return type === 'string' ? text : numberOrText(text);
}
