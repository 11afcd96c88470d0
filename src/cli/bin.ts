#!/usr/bin/env node
// Loads nothing of the library up front, so that --version answers at once.
import type { main } from './main.js';

const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
const { version } = require('../../../package.json');

if (process.argv[2] === '--version') {
  process.stdout.write(`${version}\n`);
} else {
  // The build bundles main.ts into this file.
  const bundle: { main: typeof main } = require('./main.cjs');
  process.exitCode = await bundle.main(process.argv, version);
}
