import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadHighs } from '../../adapters/highs/runtime.js';
import { readModel, writeModel } from '../../src/formats/index.js';
import { dot, Model, solve } from '../../src/index.js';
import { build, enumerate, integerProgrammes } from '../support/random-models.js';
import { refusal } from './reading.js';

/** The model in short: `name:cost[lower,upper]`, with `!` for an integer, and `lower<=terms<=upper`. */
async function summary(text: string) {
  const model = await readModel(text);
  const { sense, offset, columns, rows } = model.formulate();
  const names = model.variables.map(({ name }) => name);
  const column = (j: number) =>
    `${names[j]}:${columns.cost[j]}[${columns.lower[j]},${columns.upper[j]}]${columns.integer[j] ? '!' : ''}`;
  const row = (i: number) => {
    const terms = [...rows.index.keys()].slice(rows.start[i], rows.start[i + 1]);
    return `${rows.lower[i]}<=${terms.map((k) => `${rows.value[k]}${names[rows.index[k]]}`).join('+')}<=${rows.upper[i]}`;
  };
  const parts = [sense, offset, ...names.map((_, j) => column(j)), ...model.rows.map((_, i) => row(i))];
  return parts.join(' ').replaceAll('Infinity', 'inf');
}

/** The optimum as HiGHS finds it after reading the file itself. */
async function optimumByHighs(data: string, format: 'lp' | 'mps') {
  const highs = await loadHighs();
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.readModel({ format, data });
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : undefined;
  } finally {
    model.dispose();
  }
}

const mps = (body: string) => `NAME t\nROWS\n N obj\n${body}\nENDATA\n`;
const lp = (body: string) => `Minimize\n x\nSubject To\n${body}\nEnd\n`;

describe('MPS', () => {
  it.each([
    ['', '[0,inf]'],
    ['UP B x 4', '[0,4]'],
    ['UP x 4', '[0,4]'],
    ['UP B x -4', '[-inf,-4]'],
    ['UP B x 1e30', '[0,inf]'],
    ['LO B x -2', '[-2,inf]'],
    ['FX B x 3', '[3,3]'],
    ['FR B x', '[-inf,inf]'],
    ['MI x', '[-inf,inf]'],
    ['PL B x', '[0,inf]'],
    ['BV B x', '[0,1]!'],
    ['BV x 1', '[0,1]!'],
    ['LI B x 2', '[2,inf]!'],
    ['UI B x 7', '[0,7]!'],
    ['UP B x 4\n UP OTHER x 5', '[0,4]'],
  ])('reads the bound %j', async (bound, domain) => {
    expect(await summary(mps(`COLUMNS\n x obj 1\nBOUNDS\n ${bound}`))).toBe(`minimize 0 x:1${domain}`);
  });

  it.each([
    ['L', 3, '7<=1x<=10'],
    ['L', -3, '7<=1x<=10'],
    ['G', -3, '10<=1x<=13'],
    ['E', 3, '10<=1x<=13'],
    ['E', -3, '7<=1x<=10'],
  ])('reads a row of type %s with the range %d', async (type, range, row) => {
    expect(await summary(mps(` ${type} r\nCOLUMNS\n x r 1\nRHS\n r 10\nRANGES\n R r ${range}`))).toContain(` ${row}`);
  });

  it.each(['OBJSENSE MAX', 'OBJSENSE\n    MAXIMIZE'])(
    'reads %j, a constant, markers and a spare row',
    async (sense) => {
      const columns = `COLUMNS\n M 'MARKER' 'INTORG'\n x obj 2 spare 9\n y obj 1\n M 'MARKER' 'INTEND'\n z obj 1D1`;
      const text = mps(` N spare\n${columns}\nRHS\nRHS obj -5\nBOUNDS\n LO B y 1`).replace('ROWS', `${sense}\nROWS`);
      expect(await summary(text)).toBe('maximize 5 x:2[0,1]! y:1[1,inf]! z:10[0,inf]');
    },
  );

  it('reads names with spaces in the fixed form', async () => {
    const body =
      ' G  MY ROW\nCOLUMNS\n    MY COL    obj       1              MY ROW    2\nRHS\n              MY ROW    3';
    expect(await summary(mps(body).replace('N obj', 'N  obj'))).toBe('minimize 0 MY COL:1[0,inf] 3<=2MY COL<=inf');
  });

  it('keeps a semi-continuous variable out of its gap', async () => {
    const optimum = async (least: number) =>
      (
        await solve(
          await readModel(mps(` G r\nCOLUMNS\n x obj 1 r 1\nRHS\n R r ${least}\nBOUNDS\n LO B x 5\n SC B x 9`)),
        )
      ).objective;
    expect([await optimum(0), await optimum(1), await optimum(6)]).toEqual([0, 5, 6]);
  });

  it.each([
    ['NAME\nROWS\n N obj\nCOLUMNS\n x obj 1\n', /line 5: the file ends before ENDATA/],
    [mps('COLUMNS\n x r 1'), /line 5: row "r" is not declared/],
    [mps('COLUMNS\n x obj NaN'), /line 5: expected a coefficient, found "NaN"/],
    [mps('COLUMNS\n x obj 1\nQCMATRIX r\n x x 1'), /non-linear/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(readModel(text))).toMatch(message);
  });
});

describe('LP', () => {
  it.each([
    ['c: 2x+3 y -x>=-1', '-1<=1x+3y<=inf'],
    ['x + 1 =< 1e1', '-inf<=1x<=9'],
    ['-2 <= x - y <= 4', '-2<=1x+-1y<=4'],
    ['c-1: x\n + y \\ remark\n = 2\n -x > 0', '2<=1x+1y<=2 0<=-1x<=inf'],
    ['end: flow[a,b] + inflow >= 1', '1<=1flow[a,b]+1inflow<=inf'],
    ['c: 0 >= 1\n d: >= 2', '1<=<=inf 2<=<=inf'],
    ['Bounds\n -inf <= x <= 3', 'x:1[-inf,3]'],
    ['Bounds\n x free\n y = 2\n 5 >= z', 'x:1[-inf,inf] y:0[2,2] z:0[0,5]'],
    ['Bounds\n x >= -1e30\nGeneral\n x\nBinary\n y', 'x:1[-inf,inf]! y:0[0,1]!'],
  ])('reads %j', async (body, expected) => {
    expect((await summary(lp(body))).slice(-expected.length)).toBe(expected);
  });

  it('reads a line of any length', async () => {
    const terms = Array.from({ length: 20_000 }, (_, j) => `x${j}`).join('+');
    expect((await readModel(lp(`${terms}>=1`))).variables).toHaveLength(20_001);
  });

  it.each([
    ['Minimize\n x\nSubject To\n x >= 1\n', /line 4: the file ends before "End"/],
    [lp('x >= y'), /line 4: expected a number as the right-hand side/],
    [lp('x >= 2 y\n + z >= 1'), /line 4: expected the end of the constraint/],
    [lp('x y >= 1'), /line 4: expected a sign/],
    [lp('NaN x >= 1'), /line 4: "NaN" is not a number/],
    [lp('1,5 x >= 1'), /line 4: "1,5" is not a number/],
    [lp('x + [ x ^ 2 ] <= 1'), /line 4: .*non-linear/],
    [lp('b = 2 -> x <= 1'), /line 4: .*indicator/],
    [lp('1 <= x >= 0'), /line 4: .*same way/],
    [lp('SOS\n s: S3:: x:1'), /line 5: expected a set/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(readModel(text))).toMatch(message);
  });
});

describe('SDPA', () => {
  it('reads the Lovász number of the pentagon', async () => {
    const { objective } = await solve(await readModel(readFileSync('fixtures/pentagon.dat-s')));
    expect(objective).toBeCloseTo(Math.sqrt(5), 5);
  });

  it('reads remarks, brackets and a diagonal block', async () => {
    const model = await readModel(
      '"title\n1 = mDIM\n2 = nBLOCK\n(2, -1) = bLOCKsTRUCT\n{3}\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n1 2 1 1 1\n',
    );
    expect([model.matrices.length, model.variables.length]).toEqual([1, 1]);
    expect((await solve(model)).objective).toBeCloseTo(3, 5);
  });

  it.each([
    ['1\n1\n1000000\n1\n', /1,000,000 matrix rows are more than the limit of 8,000/],
    ['1\n2\n7000 7000\n1\n', /blocks together exceed/],
    ['1\n1\n2\n1\n1 1 3 1 1\n', /line 5: row 3 is not between 1 and 2/],
    ['1\n1\n2\n1\n1 1 1 2 1\n1 1 2 1 5\n', /line 6: .*given before/],
    ['2\n1\n2\n1 1\n1 1 1 1 1\n', /cut short/],
    ['1\n1\n2\n1\n1 1 1 1 1\n*INTEGER\n*1\n', /integer variables/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(readModel(text))).toMatch(message);
  });
});

describe.each(['lp', 'mps'] as const)('a model written as %s', (format) => {
  it('has the enumerated optimum for our reader and for that of HiGHS', () =>
    fc.assert(
      fc.asyncProperty(integerProgrammes, async (programme) => {
        const exact = {
          ...programme,
          costs: programme.costs.map((cost) => (Math.abs(cost) < 1e-3 ? 1e7 * cost : cost)),
        };
        const { model, constraints } = build(exact);
        for (const constraint of constraints) model.add(constraint);
        const text = writeModel(model, format);
        const best = enumerate(exact);
        for (const found of [await optimumByHighs(text, format), (await solve(await readModel(text))).objective]) {
          expect(found ?? undefined).toEqual(best && expect.closeTo(best.value, 5));
        }
      }),
      { numRuns: 40 },
    ));

  it('is not corrupted by any names', () => {
    const awkward = [
      '',
      'End',
      'RHS',
      'st',
      'free',
      'inflow',
      'e1',
      '1',
      'a b',
      'a_b',
      'x\nEnd',
      '-',
      'é',
      'obj',
      '*',
      'BND',
    ];
    const names = fc.uniqueArray(fc.oneof(fc.constantFrom(...awkward, 'x'.repeat(300), '__proto__'), fc.string()), {
      minLength: 1,
    });
    return fc.assert(
      fc.asyncProperty(names, async (list) => {
        const model = new Model();
        const x = list.map((name) => model.integer(name, { lower: -Infinity, upper: 99 }));
        for (const [j, variable] of x.entries()) model.add(variable.between(j - 2, 80), list[j >> 1]);
        model.minimize(
          dot(
            x.map(() => 1),
            x,
          ),
        );
        const text = writeModel(model, format);
        const optimum = list.reduce((total, _, j) => total + j - 2, 0);
        expect(await optimumByHighs(text, format)).toBeCloseTo(optimum);
        expect((await solve(await readModel(text))).objective).toBeCloseTo(optimum);
      }),
    );
  });

  it('keeps every digit and every kind of bound', async () => {
    const model = new Model();
    const bounds = [
      {},
      { lower: -Infinity },
      { lower: -Infinity, upper: -1 },
      { upper: -1 },
      { lower: 2, upper: 2 },
      { lower: -3 },
    ];
    const x = bounds.flatMap((range) => [model.continuous(undefined, range), model.integer(undefined, range)]);
    model.add(dot([1 / 3, 1e-17], x.slice(0, 2)).atMost(Math.PI));
    model.maximize(x[0].times(0.1 + 0.2).minus(1 / 7));
    expect((await readModel(writeModel(model, format))).formulate()).toEqual(model.formulate());
  });
});

it.each(['minimize', 'maximize'] as const)('a model to %s keeps its optimum as SDPA', async (sense) => {
  const model = new Model();
  const X = model.psdMatrix('X', 2);
  const t = model.continuous('t', { lower: -2, upper: 3 });
  model.continuous('unused', { lower: -Infinity });
  model.add(X.at(0, 0).equals(1));
  model.add(X.at(1, 1).between(1, 4));
  model[sense](X.at(0, 1).plus(t).plus(10));
  const { objective } = await solve(await readModel(writeModel(model, 'sdpa')));
  expect(objective).toBeCloseTo(sense === 'minimize' ? 6 : 15, 4);
});

it('refuses to write what a format cannot hold', () => {
  const model = new Model();
  model.binary('x');
  expect(() => writeModel(model, 'sdpa')).toThrow(/no integer variables/);
  model.psdMatrix('X', 2);
  expect(() => writeModel(model, 'lp')).toThrow(/only be written as SDPA/);
  model.use({ kind: 'lazy', name: 'subtours', separate: () => [] });
  expect(() => writeModel(model, 'mps')).toThrow(/lazy constraints "subtours"/);
});
