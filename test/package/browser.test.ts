import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openInChromium } from './chromium.js';

let page: Page;
let close: () => Promise<void>;

beforeAll(async () => {
  ({ page, close } = await openInChromium('examples/browser'));
}, 120_000);

afterAll(() => close?.());

const shown = async (key: string) => page.textContent(`#out-${key}`);

async function start(task: string, side: number) {
  await page.fill('#side', String(side));
  await page.click(`#${task}`);
}

async function outcome() {
  await page.waitForSelector('#stop:disabled', { timeout: 90_000 });
  const [status, objective, bound, backend] = await Promise.all(['status', 'objective', 'bound', 'backend'].map(shown));
  return { status, objective: Number(objective), bound: Number(bound), backend };
}

it('solves a connected cut on HiGHS', async () => {
  // Enumerating the 510 splits of the 3 by 3 torus gives 10.
  await start('cut', 3);
  const result = await outcome();
  expect(result).toMatchObject({ status: 'optimal', backend: 'highs' });
  expect(result.objective).toBe(10);
});

it('proves the stability number of a torus by an SDP bound', async () => {
  await start('bound', 5);
  const result = await outcome();
  expect(result).toMatchObject({ status: 'optimal', objective: 10, backend: 'builtin-sdp' });
  expect(result.bound).toBeLessThan(11);
});

it.each([
  ['cut', 15],
  ['bound', 21],
])('shows the progress of a long %s and stops it', async (task, side) => {
  await start(task, side);
  await expect.poll(async () => Number(await shown('bound')), { timeout: 60_000 }).toBeGreaterThan(0);
  await page.click('#stop');
  const result = await outcome();
  expect(result.status).toBe('interrupted');
  expect(result.bound).toBeGreaterThan(0);
});
