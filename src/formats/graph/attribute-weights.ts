import { type AttributeValue, spellingOf } from '../../graph/vertex-attributes.js';
import { InputError } from '../../support/errors.js';
import { errorAt, type Place, quote } from '../input/messages.js';
import { isReal, parseReal } from '../input/numbers.js';
import type { ReadContext } from '../options.js';

/** By name as the file spells it. A list or an object is `null`. */
export type Attributes = ReadonlyMap<string, AttributeValue | null>;

/** Attributes that are often numbers, but measure nothing. */
const IDENTIFIER =
  /^(source|target|from|to|key|index|label|name|suid|start|end|timestamp|(.*[ _])?id|(label)?fontsize|arrowsize)$/i;

/** The value under that name, or else under one that differs only in letter case. */
export function attributeOf(attributes: Attributes, name: string): AttributeValue | null | undefined {
  return attributes.get(spellingOf(name, attributes) ?? name);
}

/** Takes weights from named attributes, and notices when the wrong name was tried. */
export class AttributeWeights {
  /** The attributes that gave weights. */
  private readonly used = { edge: new Set<string>(), vertex: new Set<string>() };
  /** The first numeric attribute of an edge without a weight. */
  private candidate: string | undefined;

  /** Unless the caller names an attribute, the first of `edgeDefaults` that an edge has is its weight. */
  constructor(
    private readonly context: ReadContext,
    private readonly edgeDefaults: readonly string[] = ['weight'],
    private readonly labelsMayWeigh = false,
  ) {}

  ofVertex(attributes: Attributes, place: Place): number | undefined {
    return this.weightIn(attributes, ['weight'], this.used.vertex, place);
  }

  ofEdge(attributes: Attributes, place: Place): number | undefined {
    const weight = this.weightIn(attributes, this.edgeDefaults, this.used.edge, place);
    if (this.used.edge.size === 0 && this.context.weight !== null) {
      this.candidate ??= [...attributes].find(
        ([name, value]) =>
          (name === 'label' ? this.labelsMayWeigh : !IDENTIFIER.test(name)) && isReal(String(value).trim()),
      )?.[0];
    }
    return weight;
  }

  /** Call after the last edge. */
  reportMissing(): void {
    const { weight, warn, weighsVertices } = this.context;
    for (const [items, names] of Object.entries(this.used)) {
      if (names.size > 1)
        warn(`the ${items} weights were taken from ${[...names].slice(0, 2).map(quote).join(' and ')}`);
    }
    if (weight === null || this.used.edge.size > 0) return;
    if (weight && weight !== 'weight') {
      if (this.used.vertex.size > 0 || weighsVertices) return;
      throw new InputError(`no node or edge has the attribute ${quote(weight)}`);
    }
    if (this.candidate !== undefined) {
      const advice = `to use another, give --weight ${quote(this.candidate)}`;
      warn(`no edge has the attribute "weight", so every edge weighs 1; ${advice}`);
    }
  }

  private weightIn(
    attributes: Attributes,
    defaults: readonly string[],
    used: Set<string>,
    place: Place,
  ): number | undefined {
    const { weight } = this.context;
    if (weight === null) return undefined;
    for (const name of weight === undefined ? defaults : [weight]) {
      const key = spellingOf(name, attributes);
      const given = key === undefined ? '' : attributes.get(key);
      if (key === undefined || given === '') continue;
      const text = given === null ? '{...}' : String(given);
      const value = parseReal(text.trim());
      if (Number.isNaN(value)) {
        throw errorAt(place, `the ${key} ${quote(text)} is not a number; see --weight and --unweighted`);
      }
      used.add(key);
      return value;
    }
    return undefined;
  }
}
