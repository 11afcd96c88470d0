import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { build, type PreviewServer, preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';

const outDir = mkdtempSync(join(tmpdir(), 'cutwork-browser-'));
const errors: string[] = [];
let server: PreviewServer;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  const config = { root: 'examples/browser', logLevel: 'error' as const, build: { outDir } };
  await build(config);
  server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const executablePath =
    process.env.CUTWORK_CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  page = await browser.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls?.local[0] as string);
}, 120_000);

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true, force: true });
  expect(errors).toEqual([]);
});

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
