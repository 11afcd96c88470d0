// Files that we write, read back by other solvers' own readers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { cycle, theta } from '../../src/conformance/support/models.js';
import { RandomProgram } from '../../src/conformance/support/random-program.js';
import { writeModel } from '../../src/formats/index.js';
import { dot, Model, solve, sum } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { loadModelInstance } from '../support/graph-files.js';
import { hasInstances } from '../support/instances.js';
import { modelBeyondLinear } from '../support/random-models.js';
import { askPython, describeExternal, missingCommand, missingPythonPackage } from './external.js';

const NAMES = [
  '',
  ' ',
  'e1',
  '1e5',
  'end',
  'st',
  'free',
  'inf',
  'RHS',
  'MARKER',
  'a b',
  'a_b',
  'a:b',
  'a+b',
  '<=',
  '\\',
  '*',
  '$x',
  'x\nEND',
  'größe',
  'x'.repeat(300),
];

function awkwardlyNamed(): Model {
  const model = new Model();
  const variables = NAMES.map((name, position) =>
    model[position % 2 ? 'integer' : 'continuous'](name, { lower: -Infinity }),
  );
  for (const [position, variable] of variables.entries())
    model.add(variable.between(-3.5, position + 0.5), NAMES[position]);
  model.maximize(
    dot(
      variables.map((_, position) => (position % 3 ? 1 : -2)),
      variables,
    ).plus(7),
  );
  return model;
}

function everyKindOfBound(): Model {
  const model = new Model();
  const ranges = [
    [-Infinity, Infinity],
    [-Infinity, -2],
    [-5, -1],
    [2, Infinity],
    [0, Infinity],
    [4, 4],
    [0, 1],
  ];
  const variables = ranges.flatMap(([lower, upper]) => [
    model.integer(undefined, { lower, upper }),
    model.continuous(undefined, { lower, upper }),
  ]);
  for (const variable of variables) model.add(variable.between(-9.5, 9.5));
  model.add(sum().atMost(1));
  model.add(sum(variables).between(-Infinity, Infinity));
  model.minimize(
    dot(
      variables.map((_, position) => (position < 6 ? position + 1 : -position)),
      variables,
    ).minus(1 / 3),
  );
  return model;
}

function randomPrograms(): Model[] {
  const random = new Random(2);
  return Array.from({ length: 12 }, (_, position) => {
    const { model, constraints } = new RandomProgram(random, position % 3 ? 'integer' : 'continuous');
    for (const row of constraints) model.add(row);
    return model;
  });
}

describeExternal('SCIP reads our LP and MPS files', missingPythonPackage('pyscipopt'), () => {
  it.each(['lp', 'mps'] as const)('%s', async (format) => {
    const files = hasInstances ? ['afiro.mps', 'exmip1.mps', 'flugpl.mps', 'p0033.mps', 'galenet.mps'] : [];
    const published = await Promise.all(files.map((file) => loadModelInstance(`milp/${file}`)));
    const models = [awkwardlyNamed(), everyKindOfBound(), ...randomPrograms(), ...published];
    const ours = await Promise.all(models.map((model) => solve(model)));
    const theirs = askPython(
      'scip_reads.py',
      models.map((model) => ({ format, text: writeModel(model, format) })),
    );
    expect(theirs).toEqual(
      ours.map(({ status, objective }) => (objective === null ? status : expect.closeTo(objective, 5))),
    );
  });

  it.each(['lp', 'mps'] as const)('%s with indicators, sets and products, which it solves natively', async (format) => {
    const models = [0, 1, 2, 3, 4, 5].map(modelBeyondLinear);
    const theirs = askPython(
      'scip_reads.py',
      models.map((model) => ({ format, text: writeModel(model, format) })),
    );
    const ours = await Promise.all(models.map((model) => solve(model)));
    expect(theirs).toEqual(
      ours.map(({ status, objective }) => (objective === null ? status : expect.closeTo(objective, 4))),
    );
  });
});

function withScalars(): Model {
  const model = new Model();
  const matrix = model.psdMatrix('a "matrix"\n', 2);
  const [free, boxed] = [
    model.continuous('free', { lower: -Infinity }),
    model.continuous('boxed', { lower: 1, upper: 4 }),
  ];
  model.add(matrix.trace().between(0.5, 1));
  model.add(free.atMost(matrix.at(0, 1)));
  model.maximize(sum(free, boxed, 10));
  return model;
}

describeExternal('CSDP reads our SDPA files', missingCommand('csdp'), () => {
  it.each([
    ['the Lovász number of the 5-cycle', theta(5, cycle(5)), Math.sqrt(5)],
    ['scalars, a range and a constant', withScalars(), 14.5],
  ])('%s', (_, model, optimum) => {
    const folder = mkdtempSync(join(tmpdir(), 'cutwork-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'model.dat-s'), writeModel(model, 'sdpa'));
    const { stdout } = spawnSync('csdp', ['model.dat-s'], { cwd: folder, encoding: 'utf8' });
    expect(Number(/Primal objective value: (\S+)/.exec(stdout)?.[1])).toBeCloseTo(optimum, 5);
  });
});
