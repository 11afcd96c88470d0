// A bundle holds only JavaScript, and one thread's. This plug-in puts the rest of what cutwork runs beside it.
import { copyFile, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import type { Plugin, PluginBuild } from 'esbuild';
import { bundledName, type WorkerEntry } from './support/bundle.js';

/** The modules that look for a file beside themselves. */
const SELF_LOCATING = /[\\/](dist[\\/]src[\\/]support[\\/]bundle\.js|highs[\\/]build[\\/]highs\.mjs)$/;
const SCIP_ADAPTER = /[\\/]dist[\\/]adapters[\\/]scip[\\/]/;
const COMMONJS_URL = "process.getBuiltinModule('node:url').pathToFileURL(__filename).href";

/**
 * The esbuild plug-in for an application that runs in Node, as ESM or CommonJS. It writes HiGHS's WebAssembly and
 * cutwork's workers beside the bundle, and leaves out koffi, whose native code only SCIP needs.
 */
export function cutwork(): { readonly name: string; setup(build: unknown): void } {
  return { name: 'cutwork', setup } satisfies Plugin;
}

function setup(build: PluginBuild): void {
  const options = build.initialOptions;
  if (options.platform !== 'node' || options.write === false || !(options.outfile ?? options.outdir)) {
    throw new Error('the plug-in needs the platform "node", and an outfile or outdir that the build writes');
  }
  options.metafile = true;
  // An external import would be hoisted to the top of the bundle, and fail there for an application without SCIP.
  build.onResolve({ filter: /^koffi$/ }, ({ path, importer }) =>
    SCIP_ADAPTER.test(importer) ? { path, namespace: 'cutwork' } : undefined,
  );
  const url = options.format === 'esm' ? 'import.meta.url' : COMMONJS_URL;
  build.onLoad({ filter: /^koffi$/, namespace: 'cutwork' }, () => ({
    contents: `export default process.getBuiltinModule('node:module').createRequire(${url})('koffi');`,
  }));
  if (options.format !== 'esm') {
    build.onLoad({ filter: SELF_LOCATING }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replaceAll('import.meta.url', COMMONJS_URL),
    }));
  }
  build.onEnd(async ({ metafile }) => {
    const folders = Object.entries(metafile?.outputs ?? {})
      .filter(([, { inputs }]) => Object.keys(inputs).some((input) => SELF_LOCATING.test(`/${input}`)))
      .map(([output]) => dirname(resolve(options.absWorkingDir ?? '', output)));
    for (const folder of new Set(folders)) await writeRuntime(folder, build);
  });
}

async function writeRuntime(folder: string, { esbuild, initialOptions: { minify } }: PluginBuild): Promise<void> {
  const require = createRequire(import.meta.url);
  const workers = Object.keys(require('cutwork/package.json').imports) as WorkerEntry[];
  await esbuild.build({
    entryPoints: workers.map((entry) => ({ in: require.resolve(entry), out: basename(bundledName(entry), '.mjs') })),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['koffi'],
    minify,
  });
  await copyFile(require.resolve('highs/runtime'), join(folder, 'highs.wasm'));
}
