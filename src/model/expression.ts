// biome-ignore-all lint/complexity/noArguments: a rest parameter would show in the public signatures.
import { InputError } from '../support/errors.js';
import { formatProduct, formatRange, formatSum, printsAs, type Term } from './notation.js';

/** What may stand on either side of a constraint. */
export type Operand = Expression | number;

/** What `sum` adds: an operand, or a list of them, nested to any depth. */
export type Summand = Operand | Iterable<Summand>;

/** An expression multiplied out: each variable once, and no zero coefficient. */
export interface LinearForm {
  /** The variables that occur. */
  readonly variables: readonly Variable[];
  /** Their coefficients. */
  readonly coefficients: readonly number[];
  /** The constant term. */
  readonly constant: number;
}

/** The same with the products of two variables, each pair once. */
export interface QuadraticForm extends LinearForm {
  readonly products: readonly (readonly [coefficient: number, first: Variable, second: Variable])[];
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

/** Values for variables, such as a `Map`. A variable left out is solved for in a start, and otherwise is as near zero as it can be. */
export type Assignment = Iterable<readonly [Variable, number]>;

/** An immutable expression: linear, or for an objective quadratic. Combining two takes constant time, however long they are. */
export abstract class Expression {
  /** Scratch space of `expand`. @internal */
  visit = 0;
  /** Scratch space of `expand`. @internal */
  weight = 0;
  /** 0, 1 or 2, at most: terms may cancel. @internal */
  degree = 1;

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

  /** `factor * this`. A product of two expressions can only be part of an objective. */
  times(factor: Operand): Expression {
    checkArity('times', arguments.length, 1);
    if (!(factor instanceof Expression)) return combine([this], [factor]);
    if (this.degree + factor.degree > 2) {
      throw new InputError(
        'a product of three or more variables is non-linear beyond what cutwork solves; objectives may be quadratic',
      );
    }
    if (this.degree === 0) return factor.times(this.expand().constant);
    return factor.degree === 0 ? this.times(factor.expand().constant) : new Product(this, factor);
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
    return new Range(this, lower, upper);
  }

  /** Multiplies a linear expression out. */
  expand(): LinearForm {
    if (this.degree < 2) return expand(this) as LinearForm;
    const { products, ...linear } = expandQuadratic(this);
    if (products.length === 0) return linear;
    const [, first, second] = products[0];
    throw new InputError(
      `${formatProduct(first.name, second.name)} is non-linear: only an objective may be quadratic, and constraints are linear`,
    );
  }

  /** As mathematics, such as `3 x - y + 2`. */
  toString(): string {
    return textOf(this);
  }
}

printsAs(Expression, textOf);

class Range implements Constraint {
  constructor(
    readonly expression: Expression,
    readonly lower: number,
    readonly upper: number,
  ) {}

  toString(most = Infinity): string {
    const form = expandQuadratic(this.expression);
    return formatRange(formatSum(termsOf(form), 0, most), this.lower - form.constant, this.upper - form.constant);
  }
}

printsAs(Range, (range, most) => range.toString(most));

function textOf(expression: Expression, most = Infinity): string {
  const form = expandQuadratic(expression);
  return formatSum(termsOf(form), form.constant, most);
}

function termsOf({ products, variables, coefficients }: QuadraticForm): Term[] {
  return [
    ...products.map(([coefficient, first, second]): Term => [coefficient, formatProduct(first.name, second.name)]),
    ...variables.map(({ name }, term): Term => [coefficients[term], name]),
  ];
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
    degree: number,
  ) {
    super();
    this.degree = degree;
  }
}

/** Of two linear expressions. */
class Product extends Expression {
  constructor(
    readonly left: Expression,
    readonly right: Expression,
  ) {
    super();
    this.degree = 2;
  }
}

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** The sum of expressions, numbers and nested lists of them: `sum(x, y, 1)`, `sum(xs)`, `sum(grid)`. */
export function sum(...terms: readonly Summand[]): Expression {
  const operands: Operand[] = [];
  const gather = (list: Iterable<Summand>): void => {
    for (const term of list) {
      if (isList(term)) gather(term);
      else operands.push(term);
    }
  };
  gather(terms);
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
  let degree = 0;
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
      degree = Math.max(degree, operand.degree);
    } else if (Number.isFinite(operand)) {
      constant += factor * operand;
    } else {
      throw new InputError(`term ${position + 1} must be a variable, an expression or a finite number, not ${operand}`);
    }
  }
  return new Combination(parts, factors, constant, degree);
}

/** Multiplies any expression out. */
export function expandQuadratic(root: Expression): QuadraticForm {
  if (root.degree < 2) return { ...root.expand(), products: [] };
  const outer = expand(root);
  const linear: Expression[] = [sum(outer.constant)];
  const pairs = new Map<Variable, Map<Variable, number>>();
  outer.variables.forEach((leaf, position) => {
    const weight = outer.coefficients[position];
    if (!(leaf instanceof Product)) {
      linear.push(leaf.times(weight));
      return;
    }
    const [left, right] = [leaf.left.expand(), leaf.right.expand()];
    const [a, b] = [left.constant, right.constant];
    if (a !== 0 || b !== 0) linear.push(sum(leaf.left.times(b), leaf.right.times(a), -a * b).times(weight));
    left.variables.forEach((one, i) => {
      right.variables.forEach((other, j) => {
        const [first, second] = one.column <= other.column ? [one, other] : [other, one];
        const partners = pairs.get(first) ?? new Map<Variable, number>();
        pairs.set(
          first,
          partners.set(second, (partners.get(second) ?? 0) + weight * left.coefficients[i] * right.coefficients[j]),
        );
      });
    });
  });
  const products = [...pairs].flatMap(([first, partners]) =>
    Array.from(partners, ([second, coefficient]) => [coefficient, first, second] as const),
  );
  return { ...sum(linear).expand(), products: products.filter(([coefficient]) => coefficient !== 0) };
}

/** A sum of variables and products. */
type Expansion = Omit<LinearForm, 'variables'> & { readonly variables: readonly Expression[] };

let lastVisit = 0;

/** Pushes weights from the root down in topological order, so a shared subexpression is walked once. */
function expand(root: Expression): Expansion {
  if (!(root instanceof Combination)) return { variables: [root], coefficients: [1], constant: 0 };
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
function childrenFirst(root: Combination): { combinations: Combination[]; leaves: Expression[] } {
  const visit = ++lastVisit;
  const combinations: Combination[] = [];
  const leaves: Expression[] = [];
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
      leaves.push(part);
    }
  }
  return { combinations, leaves };
}
