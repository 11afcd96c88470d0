import { expect, it } from 'vitest';
import { writeModel } from '../../src/formats/index.js';
import { readModelFile } from '../../src/formats/read-model.js';
import { Model } from '../../src/index.js';

const lp = (body: string): string => `Maximize\n x\nSubject To\n x + y <= 1.5\n${body}\nEnd\n`;

it.each([
  ['Binary\n X', /^line 6: "X" is in neither the objective nor a constraint; is it meant to be "x"\?$/],
  ['General\n x1', /^line 6: "x1" .* is it misspelt\?$/],
  ['Bounds\n z <= 1\n 0 <= Y <= 1\nGeneral\n z', /^line 7: "Y" .*like 1 other name; .*"y"/],
  ['Semi\n z', /"z"/],
  ['Bounds\n y <= 1\nBinary\n x', /^$/],
  ['Binary\n z\nLazy Constraints\n x + z <= 1', /^$/],
])('warns of exactly the unused names in %j', async (body, warning) => {
  expect((await readModelFile(lp(body))).warnings.join('\n')).toMatch(warning);
});

it('reads back the unused variables of a written model without a warning', async () => {
  const model = new Model();
  model.maximize(model.continuous('x', { upper: 2 }));
  model.binary('X');
  model.continuous('y', { lower: -1, upper: 1 });
  expect((await readModelFile(writeModel(model, 'lp'))).warnings).toEqual([]);
});
