import { gzipSync } from 'node:zlib';
import { MultiDirectedGraph, MultiUndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { readGraph } from '../../src/formats/index.js';
import { LIMITS } from '../../src/formats/limits.js';
import { fromGraphology } from '../../src/graph/graphology.js';
import { edgesOf, read, refusal } from './reading.js';

describe('the rules of all formats', () => {
  it.each([
    ['a loop is dropped', 'p edge 2 2\ne 1 1\ne 1 2\n', '1-2:1', /dropped 1 loop/],
    ['repeats without weights weigh 1', 'p edge 2 3\ne 1 2\ne 1 2\ne 2 1\n', '1-2:1', /merged 2 repeated/],
    ['weights of repeats add up', '3 3\n1 2 3\n2 1 4\n2 3 1\n', '1-2:7 2-3:1', /adding up/],
    ['a symmetric listing counts once', '3 4\n1 2 3\n2 3 5\n2 1 3\n3 2 5\n', '1-2:3 2-3:5', /counts once/],
    ['an edge stays when its weights cancel', '2 2\n1 2 1\n1 2 -1\n', '1-2:0', /merged 1/],
    ['directions are dropped', 'p sp 3 2\na 1 2 4\na 3 2 5\n', '1-2:4 2-3:5', /directed/],
    ['a missing weight is 1', 'p edge 3 2\ne 1 2 4\ne 2 3\n', '1-2:4 2-3:1', /1 edge without a weight/],
    ['edges beyond the header count', 'p edge 3 1\ne 1 2\ne 2 3\n', '1-2:1 2-3:1', /gives 1 edge but the file lists 2/],
    ['a header may count both directions', 'p edge 3 4\ne 2 1\ne 3 2\n', '1-2:1 2-3:1', /twice/],
    ['numbering may start at 0', 'p edge 3 2\ne 0 1\ne 1 2\n', '0-1:1 1-2:1', /^$/],
    ['letter case does not matter', 'C x\nP EDGE 2 1\nE 1 2\n', '1-2:1', /^$/],
    ['a title may precede a problem line', 'Exam conflicts\np edge 2 1\ne 1 2\n', '1-2:1', /line 1 was skipped/],
    ['a title may precede the counts', 'Spin glass\n3 1\n1 2 -1\n', '1-2:-1', /line 1 was skipped/],
  ])('%s', async (_, text, edges, warning) => {
    expect(await read(text)).toMatchObject({ edges, warnings: expect.stringMatching(warning) });
  });

  it.each([
    ['p edge 3 3\ne 1 2\ne 2 3\n', /line 3: the header gives 3 edges but the file lists 2: it is cut short/],
    ['p edge 3 1\ne 1 4\n', /line 2: vertex 4 is beyond the 3/],
    ['p edge 3 2\ne 0 1\ne 1 3\n', /line 3: the vertices run from 0 to 3/],
    ['p edge 3 1\ne 1 x\n', /line 2: expected a vertex number, found "x"/],
    ['3 2\n1 2 1\n2 3 NaN\n', /line 3: expected an edge weight, found "NaN"/],
    ['3 2\n1 2 1\n2 3 1e999\n', /line 3: expected an edge weight/],
    ['3 2\n1 2 1e308\n2 3 1e308\n', /overflow/],
    ['p cnf 3 1\n1 -2 0\n', /another kind of problem/],
    ['4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 5\n', /line 1: "4 6" may be an edge/],
    [' \n', /empty/],
    ['Minimize\n x\nSubject To\n x >= 1\nEnd\n', /a model, not a graph/],
    ['<html><body></body></html>', /root element is "html"/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });

  it('names the file, and refuses an option that the format ignores', async () => {
    const message = await refusal(read('p edge 2 1\ne 1 2\n', { fileName: 'a.col', weight: 'cost' }));
    expect(message).toBe('a.col: --weight does not apply to the format dimacs');
  });

  it('reads vertex weights, and ignores all weights on request', async () => {
    const text = 'p edge 3 1\nn 1 5\nn 3 2.5\ne 1 2 7\n';
    expect([...((await read(text)).graph.vertexWeight ?? [])]).toEqual([5, 1, 2.5]);
    const unweighted = await read(text, { weight: null });
    expect([unweighted.edges, unweighted.graph.vertexWeight]).toEqual(['1-2:1', undefined]);
  });
});

describe('a first line of two numbers', () => {
  it.each([
    ['4 3\n1 2\n2 3\n3 4\n', 'rudy'],
    ['4 1\n1 2 5\n', 'rudy'],
    ['4 0\n', 'rudy'],
    ['1 2\n2 3\n3 1\n', 'edge-list'],
    ['1 2\n', 'edge-list'],
    ['5 1\n1 2\n2 3\n3 4\n4 5\n', 'edge-list'],
    ['3 2\n2\n1 3\n2\n', 'metis'],
  ])('of %j means %s', async (text, format) => {
    expect((await read(text)).format).toBe(format);
  });

  it('is refused, with the flag that settles it, where the counts do not', async () => {
    const text = '4 5\n1 2\n2 3\n3 4\n';
    expect(await refusal(read(text))).toMatch(/line 1: .*--format edge-list or --format rudy/);
    expect((await read(text, { format: 'edge-list' })).edges).toBe('1-2:1 2-3:1 3-4:1 4-5:1');
    const square = '4 4\n2 4\n1 3\n2 4\n1 3\n';
    expect(await refusal(read(square))).toMatch(/--format metis/);
    expect((await read(square, { fileName: 'square.graph' })).edges).toBe('1-2:1 1-4:1 2-3:1 3-4:1');
  });
});

describe('encodings', () => {
  const latin = Buffer.from('source,target\nK\xf6ln,\x8aibenik\n', 'latin1');

  it('takes bytes that are not UTF-8 for Windows-1252, and says so', async () => {
    expect(await read(latin)).toMatchObject({
      names: ['Köln', 'Šibenik'],
      warnings: expect.stringMatching(/--encoding/),
    });
  });

  it('keeps the UTF-8 in a file that mixes both', async () => {
    const bytes = Buffer.concat([Buffer.from('from,to\nKöln,Zürich\nBern,'), Buffer.from([0xe9])]);
    expect((await read(bytes)).names).toEqual(['Köln', 'Zürich', 'Bern', 'é']);
  });

  it('follows the option and an XML declaration', async () => {
    expect((await read(latin, { encoding: 'windows-1251' })).names).toEqual(['Kцln', 'Љibenik']);
    const xml =
      '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="\xa3\xf3d\xbc"/></graph></graphml>';
    expect((await read(Buffer.from(xml, 'latin1'))).names).toEqual(['Łódź']);
    expect(await refusal(read(latin, { encoding: 'utf-8' }))).toMatch(/not valid utf-8/);
    expect(await refusal(read(latin, { encoding: 'klingon' }))).toMatch(/unknown encoding/);
  });
});

describe('limits', () => {
  it.each([
    ['p edge 2000000000 1\ne 1 2\n', /2,000,000,000 vertices are more than the limit of 5,000,000/],
    ['p edge 5 2000000000\n', /edges are more than the limit/],
    ['2000000000 1\n1 2 1\n', /vertices are more/],
    ['%%MatrixMarket matrix coordinate pattern symmetric\n9000000 9000000 1\n1 2\n', /vertices are more/],
    [':~~~~~~~~\n', /vertices are more/],
    ['DIMENSION: 100000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n', /edges are more/],
  ])('refuses %j by its header', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });

  it('refuses a large file, also one that is only large unpacked', async () => {
    expect(await refusal(read(new Uint8Array(LIMITS.bytes + 1)))).toMatch(/limit of 256 MiB/);
    const member = gzipSync(new Uint8Array(LIMITS.bytes / 16));
    expect(await refusal(read(Buffer.concat(Array(17).fill(member))))).toMatch(/unpacked.*limit of 256 MiB/);
  });

  it('refuses damaged gzip data and other archives', async () => {
    expect(await refusal(read(gzipSync('p edge 2 1\ne 1 2\n').subarray(0, -9)))).toMatch(/cut short/);
    expect(await refusal(read(Buffer.from('PK\x03\x04rest')))).toMatch(/save the sheet as CSV/);
  });

  it.each(['"text"', 'SYSTEM "entity.txt"'])('leaves the XML entity %s alone', async (definition) => {
    const xml = `<!DOCTYPE graphml [<!ENTITY e ${definition}>]><graphml><graph><node id="&e;"/></graph></graphml>`;
    expect(await refusal(read(xml))).toMatch(/line 1: only the five predefined/);
  });
});

describe('graphology', () => {
  it('gets ordinary nodes for the names of inherited properties', async () => {
    const graph = await readGraph('source,target,weight\n__proto__,constructor,2\na,__proto__,3\n');
    expect(graph.neighbors('__proto__').sort()).toEqual(['a', 'constructor']);
    expect(graph.hasEdge('a', 'constructor')).toBe(false);
    expect(edgesOf(fromGraphology(graph))).toEqual(['__proto__-a:3', '__proto__-constructor:2']);
  });

  it('hears the warnings, and has its options checked', async () => {
    const warnings: string[] = [];
    await readGraph('p edge 1 1\ne 1 1\n', { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual(['dropped 1 loop']);
    expect(await refusal(readGraph('1 2', { wieght: 'w' } as object))).toBe('unknown option "wieght"');
  });

  it('follows the same rules as files', () => {
    const [directed, undirected] = [new MultiDirectedGraph(), new MultiUndirectedGraph()].map((graph) => {
      for (const [u, v] of ['ab', 'ba', 'aa'])
        graph.mergeNode(u) && graph.mergeNode(v) && graph.addEdge(u, v, { cost: 3 });
      return graph;
    });
    expect(edgesOf(fromGraphology(directed, 'cost'))).toEqual(['a-b:3']);
    expect(edgesOf(fromGraphology(undirected, 'cost'))).toEqual(['a-b:6']);
    expect(edgesOf(fromGraphology(undirected))).toEqual(['a-b:1']);
    undirected.setNodeAttribute('a', 'weight', '5');
    expect(() => fromGraphology(undirected)).toThrow('"weight" of node "a" must be a finite number, not the text "5"');
  });
});
