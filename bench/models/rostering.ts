import { type Constraint, type Expression, Model, sum } from 'cutwork';
import { Random } from '../../src/support/random.js';

const [NURSES, DAYS] = [20, 14];
const [EARLY, LATE, NIGHT] = [0, 1, 2];
const SHIFTS = [EARLY, LATE, NIGHT];
const HOURS = [7.5, 8, 10];
const LEAST_DEMAND = [5, 3, 2];
const WEEKENDS = [5, 12];

export const RULES = ['days in a row', 'hours in any week', 'rest after a shift'] as const;
export type Rule = (typeof RULES)[number];

const range = (count: number): number[] => [...Array(count).keys()];
const windows = (length: number): number[][] =>
  range(DAYS - length + 1).map((first) => range(length).map((day) => first + day));

/** A fortnight's roster that meets the demand at the least penalty. One rule may be left to a lazy constraint. */
export function rostering(seed: number, lazy?: { rule: Rule; fractional: boolean }): Model {
  const random = new Random(seed);
  const model = new Model();
  const penalties: Expression[] = [];
  const rules: Record<Rule, Constraint[]> = { 'days in a row': [], 'hours in any week': [], 'rest after a shift': [] };
  const x = range(NURSES).map(() => range(DAYS).map(() => SHIFTS.map(() => model.binary())));
  for (const day of range(DAYS)) {
    for (const shift of SHIFTS)
      model.add(sum(x.map((own) => own[day][shift])).atLeast(LEAST_DEMAND[shift] + random.below(2)));
  }
  for (const own of x) {
    const works = own.map((shifts) => sum(shifts));
    const hours = own.map((shifts) => sum(shifts.map((shift, kind) => shift.times(HOURS[kind]))));
    for (const day of range(DAYS)) {
      model.add(works[day].atMost(1));
      for (const shift of own[day]) penalties.push(shift.times(random.below(10)));
    }
    model.add(sum(works).between(8, 10));
    model.add(sum(own.map((shifts) => shifts[NIGHT])).atMost(4));
    for (const saturday of WEEKENDS) {
      const isSplit = model.binary();
      model.add(works[saturday].minus(works[saturday + 1]).atMost(isSplit));
      model.add(works[saturday + 1].minus(works[saturday]).atMost(isSplit));
      penalties.push(isSplit.times(6));
    }
    for (const days of windows(6)) rules['days in a row'].push(sum(days.map((day) => works[day])).atMost(5));
    for (const days of windows(7)) rules['hours in any week'].push(sum(days.map((day) => hours[day])).atMost(48));
    for (const [day, next] of windows(2)) {
      rules['rest after a shift'].push(
        sum(own[day][NIGHT], own[next][EARLY], own[next][LATE]).atMost(1),
        sum(own[day][LATE], own[next][EARLY]).atMost(1),
      );
    }
  }
  model.minimize(sum(penalties));
  for (const rule of RULES) if (rule !== lazy?.rule) for (const constraint of rules[rule]) model.add(constraint);
  if (lazy) {
    model.use({
      kind: 'lazy',
      name: lazy.rule,
      fractional: lazy.fractional,
      separate: ({ value, tolerance }) =>
        rules[lazy.rule].filter((row) => value(row.expression) > row.upper + tolerance),
    });
  }
  return model;
}
