import type { XmlElement } from '../input/xml.js';
import type { Attributes } from './attribute-weights.js';

/** The attributes that GraphML and GEXF declare under an id, for a `domain`: `node`, `edge` or `all`. */
export class XmlAttributes {
  private readonly names = new Map<string, string>();
  private readonly defaults = new Map<string, string>();
  private readonly given = new WeakMap<XmlElement, Map<string, string>>();

  declare(domain: string, id: string, name = id): void {
    this.names.set(`${domain} ${id}`, name.toLowerCase());
  }

  setDefault(domain: string, id: string, value: string): void {
    this.defaults.set(`${domain} ${this.nameOf(domain, id)}`, value);
  }

  set(owner: XmlElement, id: string, value: string): void {
    const values = this.given.get(owner) ?? new Map<string, string>();
    this.given.set(owner, values.set(this.nameOf(owner.name, id), value));
  }

  /** The values of a node or edge: those given for it, else its element's own, else the defaults. */
  of(owner: XmlElement): Attributes {
    const { defaults, names } = this;
    const given = this.given.get(owner);
    return {
      get: (name) =>
        given?.get(name) ??
        owner.attributes.get(name) ??
        defaults.get(`${owner.name} ${name}`) ??
        defaults.get(`all ${name}`),
      keys: () => [...(given?.keys() ?? []), ...(defaults.size > 0 ? names.values() : [])],
    };
  }

  private nameOf(domain: string, id: string): string {
    return this.names.get(`${domain} ${id}`) ?? this.names.get(`all ${id}`) ?? id.toLowerCase();
  }
}
