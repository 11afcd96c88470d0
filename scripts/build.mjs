import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
await import('./build-assembly.mjs');
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
await import('./bundle-programs.mjs');
chmodSync('dist/src/cli/bin.js', 0o755);
