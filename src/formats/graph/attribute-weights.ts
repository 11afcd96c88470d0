import { InputError } from '../../support/errors.js';
import { errorAt, type Place, quote } from '../input/messages.js';
import { isReal, parseReal } from '../input/numbers.js';
import type { ReadContext } from '../options.js';

/** By name in lower case. */
export interface Attributes {
  get(name: string): string | undefined;
  keys(): Iterable<string>;
}

/** Attributes that are often numbers, but measure nothing. */
const IDENTIFIER = /^(source|target|key|index|label|name|suid|(.*[ _])?id)$/;

/** Takes weights from named attributes, and notices when the wrong name was tried. */
export class AttributeWeights {
  private hasEdgeWeights = false;
  private hasVertexWeights = false;
  /** The first numeric attribute of an edge without a weight. */
  private candidate: string | undefined;

  /** Unless the caller names an attribute, the first of `edgeDefaults` that an edge has is its weight. */
  constructor(
    private readonly context: ReadContext,
    private readonly edgeDefaults: readonly string[] = ['weight'],
  ) {}

  ofVertex(attributes: Attributes, place: Place): number | undefined {
    const weight = this.weightIn(attributes, ['weight'], place);
    this.hasVertexWeights ||= weight !== undefined;
    return weight;
  }

  ofEdge(attributes: Attributes, place: Place): number | undefined {
    const weight = this.weightIn(attributes, this.edgeDefaults, place);
    this.hasEdgeWeights ||= weight !== undefined;
    if (!this.hasEdgeWeights && this.context.weight !== null) {
      this.candidate ??= [...attributes.keys()].find(
        (name) => !IDENTIFIER.test(name) && isReal(attributes.get(name)?.trim() ?? ''),
      );
    }
    return weight;
  }

  /** Call after the last edge. */
  reportMissing(): void {
    const { weight, warn } = this.context;
    if (weight === null || this.hasEdgeWeights) return;
    if (weight && weight !== 'weight') {
      if (!this.hasVertexWeights) throw new InputError(`no node or edge has the attribute ${quote(weight)}`);
    } else if (this.candidate !== undefined) {
      const advice = `to use another, give --weight ${quote(this.candidate)}`;
      warn(`no edge has the attribute "weight", so every edge weighs 1; ${advice}`);
    }
  }

  private weightIn(attributes: Attributes, defaults: readonly string[], place: Place): number | undefined {
    const { weight } = this.context;
    if (weight === null) return undefined;
    const key = weight?.toLowerCase() ?? defaults.find((name) => attributes.get(name));
    const text = key && attributes.get(key);
    if (!text) return undefined;
    const value = parseReal(text.trim());
    if (Number.isNaN(value)) {
      throw errorAt(place, `the ${key} ${quote(text)} is not a number; see --weight and --unweighted`);
    }
    return value;
  }
}
