import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dot, Model, type Plugin, type Result, type SolveMethod, solve, sum, type Variable } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { build, enumerate, type IntegerProgramme, integerProgrammes } from '../support/random-models.js';

function expectOptimum(result: Result, programme: IntegerProgramme) {
  const best = enumerate(programme);
  expect(result.status).toBe(best ? 'optimal' : 'infeasible');
  if (!best) return;
  expect(result.objective).toBeCloseTo(best.value, 10);
  expect(result.bound).toBeCloseTo(best.value, 5);
}

/** One plug-in of each optional kind, each valid for any programme and each acting often. */
function plugins({ rows }: IntegerProgramme, x: Variable[]): Plugin[] {
  const isFractional = (value: number) => Math.abs(value - Math.round(value)) > 1e-6;
  return [
    {
      kind: 'cuts',
      name: 'rounded',
      scope: 'local',
      // Chvátal-Gomory rounding on the variables shifted to the node's lower bounds: wrong in any sibling.
      separate: ({ lower }) =>
        rows.flatMap(({ coefficients, upper }) =>
          [2, 3, 5].map((divisor) => {
            const shifted = x.map((variable) => variable.minus(lower(variable)));
            const room = upper - coefficients.reduce((total, a, i) => total + a * lower(x[i]), 0);
            return dot(
              coefficients.map((a) => Math.floor(a / divisor)),
              shifted,
            ).atMost(Math.floor(room / divisor));
          }),
        ),
    },
    {
      kind: 'propagator',
      name: 'activity',
      propagate({ lower, upper }) {
        const [{ coefficients, upper: limit }] = rows;
        const least = coefficients.map((a, i) => a * (a > 0 ? lower(x[i]) : upper(x[i])));
        const total = least.reduce((a, b) => a + b);
        return total > limit
          ? 'infeasible'
          : x.map((v, i) => v.times(coefficients[i]).atMost(limit - total + least[i]));
      },
    },
    {
      kind: 'branching',
      name: 'on-sums',
      branch({ value }) {
        const total = sum(x.slice(1));
        const floor = Math.floor(value(total));
        if (!isFractional(value(total))) return undefined;
        return [[total.atMost(floor)], [total.equals(floor + 1)], [total.atLeast(floor + 2)]];
      },
    },
    { kind: 'heuristic', name: 'nearest', suggest: ({ value }) => x.map((v) => [v, Math.round(value(v))] as const) },
  ];
}

describe('random integer programmes match enumeration', () => {
  it.each<SolveMethod>(['engine', 'branch-and-cut'])('with stated rows, by %s', (method) =>
    fc.assert(
      fc.asyncProperty(integerProgrammes, async (programme) => {
        const { model, constraints } = build(programme);
        for (const constraint of constraints) model.add(constraint);
        expectOptimum(await solve(model, { method }), programme);
      }),
    ),
  );

  it.each<SolveMethod>(['solve-again', 'branch-and-cut'])(
    'with lazy rows, by %s, never showing a refused point twice',
    (method) =>
      fc.assert(
        fc.asyncProperty(integerProgrammes, fc.boolean(), async (programme, fractional) => {
          const { model, x, constraints } = build(programme);
          const returned = new Set<(typeof constraints)[number]>();
          model.use({
            kind: 'lazy',
            name: 'rows',
            fractional,
            separate({ value, integral, tolerance }) {
              const violated = constraints.filter(
                ({ expression, lower, upper }) =>
                  value(expression) > upper + tolerance || value(expression) < lower - tolerance,
              );
              expect(integral || fractional).toBe(true);
              if (integral) {
                expect(x.map(value).every(Number.isInteger)).toBe(true);
                expect(violated.filter((constraint) => returned.has(constraint))).toEqual([]);
              }
              if (violated.length > 0) returned.add(violated[0]);
              return violated.slice(0, 1);
            },
          });
          expectOptimum(await solve(model, { method }), programme);
        }),
      ),
  );

  it('with any mix of the other plug-ins, none of which removes the optimum', async () => {
    const results: Record<string, number> = {};
    await fc.assert(
      fc.asyncProperty(integerProgrammes, fc.subarray([0, 1, 2, 3], { minLength: 1 }), async (programme, chosen) => {
        const { model, x, constraints } = build(programme);
        const [first, ...rest] = constraints;
        for (const constraint of rest) model.add(constraint);
        model.use({ kind: 'lazy', name: 'first', separate: () => [first] });
        model.use(...plugins(programme, x).filter((_, kind) => chosen.includes(kind)));
        const knownSolution = enumerate(programme)?.point.map((value, i) => [x[i], value] as const);
        const result = await solve(model, { knownSolution });
        expectOptimum(result, programme);
        for (const [name, record] of Object.entries(result.plugins))
          results[name] = (results[name] ?? 0) + record.results;
      }),
      { numRuns: 400 },
    );
    expect(Object.values(results).filter((count) => count > 10)).toHaveLength(5);
  });
});

it("branch-and-cut agrees with HiGHS's own search on wide mixed models, where it drops fixed columns", async () => {
  const random = new Random(5);
  for (let trial = 0; trial < 6; trial++) {
    const model = new Model();
    const x = Array.from({ length: 220 }, (_, i) =>
      i % 20 === 0 ? model.continuous(undefined, { upper: 1 }) : model.binary(),
    );
    for (let row = 0; row < 2; row++)
      model.add(
        dot(
          x.map(() => 5 + random.below(60)),
          x,
        ).atMost(900),
      );
    model.maximize(
      dot(
        x.map(() => 10 + random.below(90)),
        x,
      ).plus(trial),
    );
    const ours = await solve(model, { method: 'branch-and-cut' });
    expect(ours.status).toBe('optimal');
    expect(ours.objective).toBeCloseTo((await solve(model)).objective as number, 5);
  }
});
