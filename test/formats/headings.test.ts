import { describe, expect, it } from 'vitest';
import { read, refusal } from './reading.js';

describe('a comment above a table', () => {
  it.each([
    '# source, target, year, weight\n0,1,2001,3\n1,2,2002,4\n',
    '# source target year weight\n0 1 2001 3\n1 2 2002 4\n',
    '# source target year weight\n0\t1\t2001\t3\n1\t2\t2002\t4\n',
    '#id source target weight\n7 0 1 3\n8 1 2 4\n',
    '# id,source,target,weight\n7,0,1,3\n8,1,2,4\n',
    '% Roads\n% "weight";"from";"to"\n% ---\n3;0;1\n4;1;2\n',
    '# Columns: <source> <target> <year> <weight>\n0 1 2001 3\n1 2 2002 4\n',
    '# Format: source target\n0 1 3\n1 2 4\n',
    '# from Oslo to\n\nsource target weight\n0 1 3\n1 2 4\n',
  ])('is understood in %j', async (text) => {
    expect(await read(text)).toMatchObject({ edges: '0-1:3 1-2:4', warnings: '' });
  });

  it.each([
    ['# id,source,target\n7,0,1\n8,1,2\n', '0-1:1 1-2:1', /^$/],
    ['# source target\n4 3\n1 2\n2 3\n', '1-2:1 2-3:1 3-4:1', /^$/],
    ['# u v year weight\n0 1 2001 3\n', '0-1:3', /"u" and "v"/],
    ['# buyer,seller,year\n0,1,2001\n', '0-1:1', /--weight "year"/],
    ['# buyer seller year\n0 1 2001\n', '0-1:2001', /line 1 was skipped as a comment/],
    ['# graph with weights\n0 1 3\n', '0-1:3', /line 1 was skipped as a comment/],
    ['# line,bus0,bus1,km\n7,0,1,3\n', '0-1:1', /--weight "km"/],
    ['# from Oslo to Bergen\n0 1 3 2001\n', '0-1:3', /line 1 was skipped as a comment/],
    ['# source,target,weight\nbuyer,seller,km\n0,1,3\n1,2,4\n', '0-1:1 1-2:1', /--weight "km"/],
  ])('gives the right edges, or a warning, in %j', async (text, edges, warning) => {
    expect(await read(text)).toMatchObject({ edges, warnings: expect.stringMatching(warning) });
  });

  it('has headings if an option names one', async () => {
    expect((await read('# buyer seller year km\n0 1 2001 3\n', { weight: 'km' })).edges).toBe('0-1:3');
  });
});

describe('paired headings', () => {
  it.each(['bus0,bus1', 'x1,x2', 'x_a,x_b', 'from_x,to_x', 'StopFrom,StopTo', 'fbus,tbus', 'u,v'])(
    'find the ends under %s',
    async (pair) => {
      expect((await read(`line,${pair}\n1,10,20\n2,20,30\n`)).edges).toBe('10-20:1 20-30:1');
    },
  );

  it.each([
    'line,bus0,bus1\nL1,a,b\nL2,b,c\n',
    'line,kind,stop1,stop2\nL1,bus,a,b\nL2,tram,b,c\n',
    'home,away,goals1,goals2\na,b,0,1\nb,c,1,2\n',
    'buyer,seller,start_date,end_date,tonnes\na,b,May,June,5\nc,b,June,July,6\n',
  ])('are weighed against columns of text in %j', async (text) => {
    expect((await read(text)).edges).toBe('a-b:1 b-c:1');
  });

  it('are not vertices with the same stem', async () => {
    expect((await read('node0,node1\nnode2,node3\n')).edges).toBe('node0-node1:1 node2-node3:1');
  });

  it('supply the end that no option names', async () => {
    expect((await read('line,x0,x1\n1,10,20\n', { source: 'x0' })).edges).toBe('10-20:1');
  });
});

describe('a relation between the ends', () => {
  it.each([
    ['A\tpp\tB\nB\tpp\tC\n', 'A-B:1 B-C:1'],
    ['A binds B\nB inhibits C\nC binds D\n', 'A-B:1 B-C:1 C-D:1'],
    ['1 pp 2\n2 pd 3\n', '1-2:1 2-3:1'],
    ['a -> b 2\nb -> c 3\n', 'a-b:2 b-c:3'],
  ])('is passed over in %j', async (text, edges) => {
    expect(await read(text)).toMatchObject({ edges, warnings: expect.stringMatching(/columns 1 and 3/) });
    expect(await read(text, { source: '1', target: '3' })).toMatchObject({ edges, warnings: '' });
  });

  it('is suspected where the names do not tell', async () => {
    expect((await read('A\tbinds\tB\nA\tbinds\tC\n')).warnings).toMatch(/--source 1 --target 3/);
  });

  it('is not seen in a bipartite graph', async () => {
    expect(await read('1,x,2\n2,y,1\n2,x,5\n')).toMatchObject({ edges: '1-x:2 2-x:5 2-y:1', warnings: '' });
  });

  it('is certain in a SIF file, which may list several neighbours or none', async () => {
    const options = { fileName: 'net.sif' };
    const expected = { names: ['A 1', 'B', 'C', 'D'], edges: 'A 1-B:1 A 1-C:1', warnings: '' };
    expect(await read('A 1\tbinds to\tB\tC\n\nD\n', options)).toMatchObject(expected);
    expect(await refusal(read('A pp B\nB pp\n', options))).toMatch(/line 2: .*needs a vertex after the relation/);
  });
});

it.each([
  '(1, 2)\n(2, 3)\n',
  "('a', 'b', 3),\n('b', 'c', 4),\n",
  '[1 2]\n[2 3]\n',
  '[(1, 2), (2, 3)]\n',
  '(0, 0) (0, 1) {}\n',
])('refuses the brackets in %j', async (text) => {
  expect(await refusal(read(text))).toMatch(/line 1: brackets span several columns/);
});

it('keeps brackets within a name', async () => {
  expect((await read('"(0, 0)","(0, 1)"\n"(0, 1)",(x)\n')).names).toEqual(['(0, 0)', '(0, 1)', '(x)']);
});

it('tells TGF from a list with an empty comment', async () => {
  for (const text of ['1 Oslo\n2 Bergen\n#\n1 2\n', 'a\nb\n#\na b a road\n']) {
    expect(await refusal(read(text))).toMatch(/TGF files are not supported/);
  }
  expect((await read('a b\nb c\n#\nc a\n')).edges).toBe('a-b:1 a-c:1 b-c:1');
});
