import { errorAt, type Place, quote } from '../input/messages.js';
import { checkLimit } from '../limits.js';

/** Numbers the vertices of a file that names them, in the order of first mention. */
export class VertexNames {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** Names with the same key are one vertex, spelled as at first. */
  constructor(private readonly keyOf = (name: string): string => name) {}

  /** The vertex of that name, made if it is new. */
  mention(name: string): number {
    const known = this.numbers.get(this.keyOf(name));
    if (known !== undefined) return known;
    checkLimit('vertices', this.names.length + 1);
    this.numbers.set(this.keyOf(name), this.names.length);
    return this.names.push(name) - 1;
  }

  /** A vertex that must be new. */
  declare(name: string, place: Place): number {
    if (this.numbers.has(this.keyOf(name))) throw errorAt(place, `vertex ${quote(name)} is declared twice`);
    return this.mention(name);
  }

  /** A vertex that must have been declared. */
  find(name: string, place: Place): number {
    const known = this.numbers.get(this.keyOf(name));
    if (known === undefined) throw errorAt(place, `vertex ${quote(name)} is not declared`);
    return known;
  }
}
