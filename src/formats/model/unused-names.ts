import { counted, quote, type Warn } from '../input/messages.js';

/** Names that a file bounds or types but never uses. The formats allow them, so a typo silently frees a variable. */
export class UnusedNames {
  private readonly lines = new Map<string, number>();

  add(name: string, line: number): void {
    if (!this.lines.has(name)) this.lines.set(name, line);
  }

  /** Rows may follow the bounds, as lazy constraints do. */
  markUsed(name: string): void {
    if (this.lines.size > 0) this.lines.delete(name);
  }

  /** One warning for all, about the first that differs from a variable only in letter case, or else the first. */
  report(variables: Iterable<string>, warn: Warn): void {
    if (this.lines.size === 0) return;
    const used = [...variables].filter((name) => !this.lines.has(name));
    const byLowerCase = new Map(used.map((name) => [name.toLowerCase(), name]));
    const unused = [...this.lines];
    const [name, line] = unused.find(([candidate]) => byLowerCase.has(candidate.toLowerCase())) ?? unused[0];
    const others = unused.length > 1 ? `, like ${counted(unused.length - 1, 'other name')}` : '';
    const similar = byLowerCase.get(name.toLowerCase());
    const question = similar === undefined ? 'is it misspelt?' : `is it meant to be ${quote(similar)}?`;
    warn(`line ${line}: ${quote(name)} is in neither the objective nor a constraint${others}; ${question}`);
  }
}
