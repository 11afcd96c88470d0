import fc from 'fast-check';
import { expect, it } from 'vitest';
import { asWholeNumbers, cutoffAbove, isResolved, precisionOf, roundBound } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';

const of = (...terms: number[]) => precisionOf(Float64Array.from(terms));
const reals = (count: number) => {
  const random = new Random(1);
  return Array.from({ length: count }, () => 10 * random.next());
};

it.each([
  [[6, -9, 0, 15], 3],
  [[0.1, 0.3, -0.25], 0.05],
  [[1 / 3, -2 / 3, 1], 1 / 3],
  [[1, Math.PI, 2], 0],
  [[1, 1 + 1e-12, 2], 0],
  [[1e10, 2.55, 8.2, 0.09], 0.01],
  [[3e-9, 4e-9], 1e-9],
  [[2e20, 3e20], 1e20],
  [[Math.PI, -3 * Math.PI], Math.PI],
  [[1e14 + 1, 1e14, 1e14], 1],
  [reals(20), 0],
])('the step of %j is %d', (terms, step) => {
  expect(of(...terms).step / (step || 1)).toBeCloseTo(Math.sign(step), 12);
});

it('continuous multiples have no step', () => {
  expect(precisionOf(Float64Array.of(1, 2), { continuous: true }).step).toBe(0);
});

it('decimals become whole numbers', () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -1e5, max: 1e5 })), fc.nat(8), (numbers, digits) => {
      const terms = Float64Array.from([1, ...numbers], (number) => Number(`${number}e-${digits}`));
      expect([...(asWholeNumbers(terms)?.terms ?? [])]).toEqual([1, ...numbers]);
    }),
  ));

it('resolves ordinary weights, and not those that rounding drowns', () => {
  expect(isResolved(of(...reals(10_000)), 1000)).toBe(true);
  expect(isResolved(of(1e4, ...reals(100)), 1e4)).toBe(true);
  expect(isResolved(of(1e12, ...reals(100)), 1e12)).toBe(false);
  expect(isResolved(of(2e15 + 1, 2e15), 2e15)).toBe(false);
  expect([7, 1e18].map((value) => isResolved(of(1e18, -1e18, -1e18, 3, 4), value))).toEqual([false, true]);
});

it.each([
  [0, 1],
  [-7, 1],
  [30, 5],
  [1e12, 1],
])('prunes exactly the bounds that round down to %d in steps of %d', (value, step) => {
  const precision = of(value, step);
  expect(cutoffAbove(precision, value)).toBeGreaterThan(value);
  expect(cutoffAbove(precision, value)).toBeLessThan(value + step);
  const rounded = [0.4, 1 - 1e-13, 1].map((part) => roundBound(precision, value + part * step));
  expect(rounded).toEqual([value, value + step, value + step]);
});
