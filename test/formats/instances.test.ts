import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readModel, writeModel } from '../../src/formats/index.js';
import { solve } from '../../src/index.js';
import { loadInstance, loadModelInstance } from '../support/graph-files.js';
import { hasInstances, instancePath, instanceTable } from '../support/instances.js';
import { edgesOf } from './reading.js';

const filesIn = (folder: string) => readdirSync(instancePath(folder)).map((name) => `${folder}/${name}`);
const countsOf = async (file: string) => {
  const { vertexCount, edgeCount } = await loadInstance(file);
  return [vertexCount, edgeCount];
};

describe.skipIf(!hasInstances)('the public instances', () => {
  it.each([
    ['color', /^p \w+ (\d+) (\d+)/m],
    ['clique', /^p\s+\w+\s+(\d+)\s+(\d+)/m],
    ['stable', /^(?:p edge +)?(\d+) +(\d+)/m],
    ['maxcut', /^(\d+) (\d+)/],
    ['steinlib', /Nodes (\d+)\s+Edges (\d+)/],
  ])('of %s have the counts of their headers', async (folder, header) => {
    for (const file of filesIn(folder)) {
      const [, n, m] = (header.exec(readFileSync(instancePath(file), 'latin1')) ?? []).map(Number);
      const listsTwice = /^color\/(queen|miles|anna|david|huck|jean|games)/.test(file);
      expect(await countsOf(file), file).toEqual([n, listsTwice ? m / 2 : m]);
    }
  });

  it('of power and gas have the counts behind the tabulated bound m - n + k', async () => {
    const rows = instanceTable('connected-cut.tsv').filter(
      ({ file, method }) => /^(power|gas)/.test(file) && method.includes('m-n+k'),
    );
    expect(rows.length).toBeGreaterThan(5);
    for (const { file, k, upper } of rows) {
      const [n, m] = await countsOf(file);
      expect(m - n + Number(k), file).toBe(Number(upper));
    }
  });

  it.each([
    ['formats/LFAT5.mtx', 14, 16],
    ['formats/McGeeGraph.gr', 24, 36],
    ['formats/PetersenGraph.gr', 10, 15],
    ['formats/asoiaf-book1-edges.csv', 187, 684],
    ['formats/attributes.graphml', 6, 7],
    ['formats/celegans.gexf', 306, 2148],
    ['formats/chesapeake.mtx', 39, 170],
    ['formats/dolphins.gml', 62, 159],
    ['formats/ellinghamHorton78Graph.s6', 78, 117],
    ['formats/graph5.g6', 5, 0],
    ['formats/karate.gml', 34, 78],
    ['formats/les_miserables.gexf', 77, 254],
    ['formats/wiki-Vote.txt', 7115, 100762],
    ['gas/GasLib-11.net', 11, 11],
    ['gas/GasLib-582.net', 582, 609],
    ['power/case33bw.m', 33, 32],
    ['power/case118.m', 118, 179],
    ['tsplib/att48.tsp', 48, 1128],
    ['tsplib/gr17.tsp', 17, 136],
  ])('%s has %d vertices and %d edges', async (file, ...counts) => {
    expect(await countsOf(file)).toEqual(counts);
  });

  it.each([
    ['clique/keller4.clq', 'clique/keller4.clq.b'],
    ['clique/brock200_2.clq', 'clique/brock200_2.clq.b'],
    ['formats/karate.gml', 'formats/karate.graph'],
    ['formats/bqp50.txt', 'formats/bqp50-1.sparse'],
  ])('%s is %s', async (first, second) => {
    expect(edgesOf(await loadInstance(first))).toEqual(edgesOf(await loadInstance(second)));
  });

  it('of milp give their known results, also once written and read again', async () => {
    for (const { file, value } of instanceTable('known.tsv').filter((row) => row.file.startsWith('milp/'))) {
      const model = await loadModelInstance(file);
      for (const format of ['lp', 'mps'] as const) {
        const { columns } = (await readModel(writeModel(model, format))).formulate();
        expect(columns, file).toEqual(model.formulate().columns);
      }
      const { status, objective } = await solve(
        await readModel(writeModel(model, file.endsWith('.lp') ? 'mps' : 'lp')),
      );
      if (Number.isNaN(Number(value))) expect(status, file).toBe(value);
      else expect(Number(objective) / Number(value), file).toBeCloseTo(1, 6);
    }
  });
});
