// biome-ignore-all lint/complexity/noArguments: a rest parameter would show in the public signatures.
import { InputError } from '../support/errors.js';

/** What may stand on either side of a constraint. */
export type Operand = Expression | number;

/** An expression multiplied out: each variable once, and no zero coefficient. */
export interface LinearForm {
  /** The variables that occur. */
  readonly variables: readonly Variable[];
  /** Their coefficients. */
  readonly coefficients: readonly number[];
  /** The constant term. */
  readonly constant: number;
}

/** `lower <= expression <= upper`. It has no effect until it is added to a model or returned by a plug-in. */
export interface Constraint {
  /** What is constrained. */
  readonly expression: Expression;
  /** Left-hand side, possibly `-Infinity`. */
  readonly lower: number;
  /** Right-hand side, possibly `Infinity`. */
  readonly upper: number;
}

/** Values for variables, such as a `Map`. A variable left out takes the value nearest to zero within its bounds. */
export type Assignment = Iterable<readonly [Variable, number]>;

/** An immutable linear expression. Combining two takes constant time, however long they are. */
export abstract class Expression {
  /** Scratch space of `expand`. @internal */
  visit = 0;
  /** Scratch space of `expand`. @internal */
  weight = 0;

  /** `this + other`. */
  plus(other: Operand): Expression {
    checkArity('plus', arguments.length, 1);
    return combine([this, other]);
  }

  /** `this - other`. */
  minus(other: Operand): Expression {
    checkArity('minus', arguments.length, 1);
    return combine([this, other], [1, -1]);
  }

  /** `factor * this`. */
  times(factor: number): Expression {
    checkArity('times', arguments.length, 1);
    return combine([this], [factor]);
  }

  /** `this <= other`. */
  atMost(other: Operand): Constraint {
    checkArity('atMost', arguments.length, 1);
    return typeof other === 'number' ? this.between(-Infinity, other) : this.minus(other).atMost(0);
  }

  /** `this >= other`. */
  atLeast(other: Operand): Constraint {
    checkArity('atLeast', arguments.length, 1);
    return typeof other === 'number' ? this.between(other, Infinity) : this.minus(other).atLeast(0);
  }

  /** `this = other`. */
  equals(other: Operand): Constraint {
    checkArity('equals', arguments.length, 1);
    return typeof other === 'number' ? this.between(other, other) : this.minus(other).equals(0);
  }

  /** `lower <= this <= upper`. */
  between(lower: number, upper: number): Constraint {
    checkArity('between', arguments.length, 2);
    checkRange('a constraint', lower, upper);
    return { expression: this, lower, upper };
  }

  /** Multiplies the expression out. */
  expand(): LinearForm {
    return expand(this);
  }
}

/** A scalar variable or matrix entry. Models make them. */
export class Variable extends Expression {
  /** The model that made it. @internal */
  readonly owner: object;
  /** Its column in the model's formulation. @internal */
  readonly column: number;
  /** Its name in results and files. */
  readonly name: string;

  /** @internal */
  constructor(owner: object, column: number, name: string) {
    super();
    this.owner = owner;
    this.column = column;
    this.name = name;
  }
}

class Combination extends Expression {
  constructor(
    readonly parts: readonly Expression[],
    readonly factors: readonly number[],
    readonly constant: number,
  ) {
    super();
  }
}

/** The sum of expressions, numbers and lists of them: `sum(x, y, 1)`, `sum(xs)`. */
export function sum(...terms: readonly (Operand | Iterable<Operand>)[]): Expression {
  const operands: Operand[] = [];
  for (const term of terms) {
    if (typeof term === 'object' && term !== null && Symbol.iterator in term) {
      for (const operand of term) operands.push(operand);
    } else {
      operands.push(term);
    }
  }
  return combine(operands);
}

/** The sum of `coefficients[i] * expressions[i]`. */
export function dot(coefficients: ArrayLike<number>, expressions: readonly Expression[]): Expression {
  if (coefficients.length !== expressions.length) {
    throw new InputError(`dot() got ${coefficients.length} coefficients for ${expressions.length} expressions`);
  }
  return combine(expressions, coefficients);
}

/** Refuses sides that no number can meet for a reason other than their order. */
export function checkRange(subject: string, lower: number, upper: number): void {
  if (typeof lower !== 'number' || typeof upper !== 'number' || !(lower < Infinity) || !(upper > -Infinity)) {
    throw new InputError(`${subject} cannot have the range [${lower}, ${upper}]`);
  }
}

/** Plain JavaScript would drop the `z` of `x.plus(y, z)`, and so state another model than was meant. */
export function checkArity(method: string, given: number, most: number): void {
  if (given > most) throw new InputError(`${method}() takes ${most} argument${most > 1 ? 's' : ''}, not ${given}`);
}

function combine(operands: readonly Operand[], scales?: ArrayLike<number>): Expression {
  const parts: Expression[] = [];
  const factors: number[] = [];
  let constant = 0;
  for (let position = 0; position < operands.length; position++) {
    const operand = operands[position];
    const factor = scales ? scales[position] : 1;
    if (!Number.isFinite(factor)) {
      const subject = operand instanceof Variable ? `"${operand.name}"` : `term ${position + 1}`;
      throw new InputError(`the coefficient of ${subject} must be a finite number, not ${factor}`);
    }
    if (operand instanceof Expression) {
      parts.push(operand);
      factors.push(factor);
    } else if (Number.isFinite(operand)) {
      constant += factor * operand;
    } else {
      throw new InputError(`term ${position + 1} must be a variable, an expression or a finite number, not ${operand}`);
    }
  }
  return new Combination(parts, factors, constant);
}

let lastVisit = 0;

/** Pushes weights from the root down in topological order, so a shared subexpression is walked once. */
function expand(root: Expression): LinearForm {
  if (!(root instanceof Combination)) return { variables: [root as Variable], coefficients: [1], constant: 0 };
  const { combinations, leaves } = childrenFirst(root);
  let constant = 0;
  root.weight = 1;
  for (let position = combinations.length - 1; position >= 0; position--) {
    const { parts, factors, weight, constant: own } = combinations[position];
    constant += weight * own;
    for (let part = 0; part < parts.length; part++) parts[part].weight += weight * factors[part];
  }
  const variables = leaves.filter((variable) => variable.weight !== 0);
  return { variables, coefficients: variables.map((variable) => variable.weight), constant };
}

/** Iterative, because `total = total.plus(x)` in a loop nests as deep as the loop is long. */
function childrenFirst(root: Combination): { combinations: Combination[]; leaves: Variable[] } {
  const visit = ++lastVisit;
  const combinations: Combination[] = [];
  const leaves: Variable[] = [];
  const path = [root];
  const nextPart = [0];
  while (path.length > 0) {
    const top = path.length - 1;
    const { parts } = path[top];
    if (nextPart[top] === parts.length) {
      combinations.push(path[top]);
      path.pop();
      nextPart.pop();
      continue;
    }
    const part = parts[nextPart[top]++];
    if (part.visit === visit) continue;
    part.visit = visit;
    part.weight = 0;
    if (part instanceof Combination) {
      path.push(part);
      nextPart.push(0);
    } else {
      leaves.push(part as Variable);
    }
  }
  return { combinations, leaves };
}
