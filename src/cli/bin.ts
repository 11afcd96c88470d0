#!/usr/bin/env node
// Imports nothing of the library up front, so that --version answers at once.
import { readFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));

if (process.argv[2] === '--version') {
  process.stdout.write(`${version}\n`);
} else {
  const { main } = await import('./main.js');
  process.exitCode = await main(process.argv, version);
}
