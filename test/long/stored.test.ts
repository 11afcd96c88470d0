// Each sample was written by a release, after a few nodes of the search of its name, and must resume in every later one.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SEARCHES } from './searches.js';

const names = readdirSync('fixtures/stored').flatMap((file) => /^checkpoint-v1-(.*)\.json$/.exec(file)?.[1] ?? []);

it.each(names)('a stored checkpoint of version 1 resumes: %s', async (name) => {
  const { search } = SEARCHES[name];
  const checkpoint = JSON.parse(readFileSync(`fixtures/stored/checkpoint-v1-${name}.json`, 'utf8'));
  const [straight, resumed] = [await search({}), await search({ checkpoint })];
  expect(resumed).toMatchObject({ status: 'optimal', objective: straight.objective });
  expect(resumed.nodes).toBeGreaterThan(checkpoint.nodes);
});
