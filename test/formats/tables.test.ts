import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read, refusal } from './reading.js';

const WEIGHTED = 'a-b:1.5 b-c:2';
const PLAIN = 'a-b:1 b-c:1';

it.each([
  ['semicolons and decimal commas', 'Source;Target;Weight\na;b;1,5\nb;c;2\n', WEIGHTED],
  ['the same without a header', 'a;b;1,5\nb;c;2,0\n', WEIGHTED],
  ['quoted decimal commas', 'source,target,weight\na,b,"1,5"\nb,c,2\n', WEIGHTED],
  ['spaces and decimal commas', 'a b 1,5\nb c 2,0\n', WEIGHTED],
  ['a stated separator', 'sep=;\nsource;target;weight\na;b;1.5\nb;c;2\n', WEIGHTED],
  ['bars', 'source|target|weight\na|b|1.5\nb|c|2\n', WEIGHTED],
  ['a title and empty rows', 'Roads, 2024,,\n,,\nSOURCE,TARGET,WEIGHT\na,b,1.5\n,,\nb,c,2\n', WEIGHTED],
  ['columns in another order', ',weight,To,note,From\n0,1.5,b,x,a\n1,2,c,,b\n', WEIGHTED],
  ['padded and quoted cells', '"source", "target", "weight"\n "a" , "b", 1.5\nb , c , 2\n', WEIGHTED],
  ['a repeated header', 'source,target,weight\na,b,1.5\nsource,target,weight\nb,c,2\n', WEIGHTED],
  ['unknown headings above numbers', 'supplier,customer,weight\na,b,1.5\nb,c,2\n', WEIGHTED],
  ['headings that are also vertices', 'a,b,weight\na,b,1.5\nb,c,2\n', WEIGHTED],
  ['weights in the first column', 'weight,u,v\n3,1,2\n4,2,3\n', '1-2:3 2-3:4'],
  ['a year as a heading', 'source,target,2024\na,b,5\nb,c,6\n', PLAIN],
  ['vertices named like headings', 'start,a\nstart,end\n', 'a-start:1 end-start:1'],
  ['comments', '# roads, in km\na,b,1.5\n# more\nb,c,2\n', WEIGHTED],
  ['the attributes of NetworkX', "a b {'weight': 1.5, 'kind': 'x'}\nb c {'weight': 2}\n", WEIGHTED],
  ['paired headings', 'person1,person2\na,b\nb,c\n', PLAIN],
  ['no header', 'a,b\nb,c\n', PLAIN],
  ['a third column of words', 'a,b,friend\nb,c,foe\n', PLAIN],
  ['a title without a header', 'Friends\na,b\nb,c\n', PLAIN],
  ['edges that touch no other', 'a,b\nc,d\n', 'a-b:1 c-d:1'],
  ['names that differ invisibly', 'from,to\nS\u00e3o Paulo,a\nSa\u0303o\u00a0Paulo,b\n', 'São Paulo-a:1 São Paulo-b:1'],
  ['thousands', 'source;target;weight\na;b;1.234,5\nb;c;2.000\n', 'a-b:1234.5 b-c:2000'],
  ['quoted names between spaces', '"New York" Boston\nBoston Orléans\n', 'Boston-New York:1 Boston-Orléans:1'],
])('reads %s', async (_, text, edges) => {
  expect((await read(text)).edges).toBe(edges);
});

it('picks columns by heading or by number', async () => {
  const text = 'year,buyer,seller,tonnes\n2020,a,b,1.5\n2021,b,c,2\n';
  expect((await read(text, { source: 'Buyer', target: 'seller', weight: 'tonnes' })).edges).toBe(WEIGHTED);
  expect((await read(text, { source: '2', target: '3', weight: '4' })).edges).toBe(WEIGHTED);
  expect(await refusal(read(text, { source: 'buyer', target: 'vendor' }))).toMatch(/no column "vendor".*"seller"/);
  expect(await read(text)).toMatchObject({ edges: PLAIN, warnings: expect.stringMatching(/"buyer" and "seller"/) });
});

it.each([
  ['from,to,capacity\na,b,4\n', /--weight "capacity"/],
  ['start,end\nstart,a\n', /line 1 was read as headings/],
  ['from,to\n1,2\n2,3\nn/a,1\n', /"n\/a" is the only vertex/],
  ['from,to\nOslo,Bergen\noslo,Bodø\n', /"Oslo" and "oslo"/],
  ['from,to\n1,2.0\n2,3.0\n', /"2.0" and "2"/],
])('warns of %j', async (text, warning) => {
  expect((await read(text)).warnings).toMatch(warning);
});

it.each([
  ['source,target,weight\na,b,1,5\n', /line 2: expected 3 columns, found 4/],
  ['source,target,weight\na,b,1\nb,c,\n', /line 3: expected a weight.*an empty cell/],
  ['source,target,weight\n"a\na",b,1\nb,c,n/a\n', /line 4: expected a weight.*"n\/a"/],
  ['source,target,weight\na,b,1\nb', /line 3: an edge needs two vertices/],
  ['source,target,note\na,b,x\nb,c', /line 3: .*cut short/],
  ['source,target\na,"b\n', /line 2: a quote is not closed/],
  ['source;target;weight\na;b;1.5\nb;c;2,5\n', /line 3: expected a weight with a decimal point/],
  ['a b\nb New York\n', /line 2: expected 2 columns, found 3.*needs quotes/],
  ['source,target\n', /no edges/],
  ['source,weight\na,1\nb,2\n', /only one column of vertices/],
  ['0,1,5\n2,0,3\n1,2,0\n', /may be an adjacency matrix; give --format adjacency-matrix/],
])('refuses %j', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

it('asks rather than guesses', async () => {
  const doubtfulNumber = 'source;target;weight\na;b;1.234\n';
  expect(await refusal(read(doubtfulNumber))).toMatch(/line 2: "1.234" has two readings; give --decimal/);
  expect((await read(doubtfulNumber, { decimal: 'comma' })).edges).toBe('a-b:1234');
  expect((await read(doubtfulNumber, { decimal: 'point' })).edges).toBe('a-b:1.234');
  const doubtfulHeader = 'x,y\na,b\nb,c\n';
  expect(await refusal(read(doubtfulHeader))).toMatch(/line 1: "x" and "y" may be headings or an edge/);
  expect((await read(doubtfulHeader, { source: 'x', target: 'y' })).edges).toBe(PLAIN);
  expect((await read(doubtfulHeader, { source: '1', target: '2' })).edges).toBe(`${PLAIN} x-y:1`);
});

it('keeps any quoted name', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'ab é漢,;|\t\n"\'#=<{'), minLength: 1 })
    .filter((text) => text === text.trim());
  return fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(name, { minLength: 2, selector: (text) => text.replace(/\s+/g, ' ') }),
      fc.constantFrom(',', ';', '\t'),
      async (names, delimiter) => {
        const rows = [['source', 'target'], ...names.slice(1).map((next, i) => [names[i], next])];
        const text = rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter)).join('\n');
        expect((await read(text)).names).toEqual(names);
      },
    ),
    { numRuns: 500 },
  );
});
