// Loading some hundred small modules takes longer than most solves, so the command line and the search workers are bundled in
// place. The library stays as the compiler wrote it.
import { copyFileSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

const { imports, dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const workers = Object.values(imports).filter((file) => /^\.\/dist\/src\/.*worker\.js$/.test(file));

/** A user's adapter throws the library's errors, and the command line has to recognise their classes. */
const sharedErrors = {
  name: 'shared-errors',
  setup(bundler) {
    bundler.onResolve({ filter: /\/errors\.js$/ }, ({ importer }) =>
      /[\\/]zod[\\/]/.test(importer) ? undefined : { path: '#errors', external: true },
    );
  },
};

await build({
  entryPoints: ['dist/src/cli/main.js', ...workers],
  outbase: 'dist',
  outdir: 'dist',
  allowOverwrite: true,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // zod alone is taken in, being the slowest to load.
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => name !== 'zod'),
  plugins: [sharedErrors],
  logLevel: 'error',
});
copyFileSync(new URL('LICENSE', import.meta.resolve('zod/package.json')), 'dist/chunks/LICENSE-zod');
