import { describe, expect, it } from 'vitest';
import { read, refusal } from './reading.js';

describe.each([
  ['JSON', '{"nodes":[{"id":1},{"id":2}],"links":[{"id":7,"source":1,"target":2,"cost":3}]}'],
  ['GML', 'graph [ node [ id 1 ] node [ id 2 ] edge [ id 7 source 1 target 2 cost 3 ] ]'],
  [
    'GraphML',
    '<graphml><key id="k" for="edge" attr.name="cost"/><graph><node id="1"/><node id="2"/><edge source="1" target="2"><data key="k">3</data></edge></graph></graphml>',
  ],
  ['NetworkX', "1 2 {'kind': 'road', 'cost': 3}\n"],
  ['NetworkX below headings', "source target weight\n1 2 {'cost': 3}\n"],
  ['NetworkX with commas', "1,2,{'kind': 'road', 'cost': np.float64(3.0)}\n"],
  ['NetworkX with tabs', "1\t2\t{'cost': 3, 'kind': 'road'}\n"],
])('a cost in %s', (_, text) => {
  it('is pointed out', async () => {
    expect(await read(text)).toMatchObject({ edges: '1-2:1', warnings: expect.stringMatching(/--weight "cost"$/) });
  });

  it('is taken or left on request', async () => {
    expect(await read(text, { weight: 'cost' })).toMatchObject({ edges: '1-2:3', warnings: '' });
    expect(await read(text, { weight: null })).toMatchObject({ edges: '1-2:1', warnings: '' });
    expect(await refusal(read(text, { weight: 'km' }))).toMatch(/has the attribute "km"/);
  });

  it('is the weight under that name', async () => {
    expect(await read(text.replace('cost', 'weight'))).toMatchObject({ edges: '1-2:3', warnings: '' });
  });
});

it('warns of the dictionaries that lack a weight', async () => {
  expect(await read("a b {}\nb c {'weight': 2}\n")).toMatchObject({
    edges: 'a-b:1 b-c:2',
    warnings: '1 edge without a weight got weight 1',
  });
});
