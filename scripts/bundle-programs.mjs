// Loading some hundred small modules takes longer than most solves, so the command line and each search worker become
// one file. The library stays as the compiler wrote it.
import { copyFileSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

const { imports, dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const common = {
  bundle: true,
  platform: 'node',
  // zod alone is taken in, being the slowest to load.
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => name !== 'zod'),
  logLevel: 'error',
};

// As CommonJS, a command's modules and their dependencies are run only when it asks for them.
await build({
  ...common,
  entryPoints: ['dist/src/cli/main.js'],
  outfile: 'dist/src/cli/main.cjs',
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
});
await build({
  ...common,
  entryPoints: Object.values(imports).filter((file) => file.startsWith('./dist/src/')),
  outbase: 'dist',
  outdir: 'dist',
  allowOverwrite: true,
  format: 'esm',
});
copyFileSync(new URL('LICENSE', import.meta.resolve('zod/package.json')), 'dist/LICENSE-zod');
