import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { expect } from 'vitest';

/** Builds the page in `root` with Vite and opens it. Closing fails if the page has thrown. */
export async function openInChromium(root: string) {
  const executablePath =
    process.env.CUTWORK_CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const outDir = mkdtempSync(join(tmpdir(), 'cutwork-browser-'));
  const config = { root, logLevel: 'error' as const, build: { outDir } };
  await build(config);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.resolvedUrls?.local[0] as string);
  const close = async () => {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true, force: true });
    expect(errors).toEqual([]);
  };
  return { page, close };
}
