import { spawnSync } from 'node:child_process';
import { highs } from 'cutwork/highs';
import { describe, expect, it } from 'vitest';
import { exampleTests } from '../support/examples.js';

describe('on HiGHS', () => exampleTests(highs()));

it('the examples in TypeScript pass the strict type check', () => {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'examples'], {
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
