import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';

if (existsSync('scripts/build-kernels.mjs')) await import('./build-kernels.mjs');
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
if (existsSync('dist/src/cli/bin.js')) chmodSync('dist/src/cli/bin.js', 0o755);
process.exitCode = status ?? 1;
