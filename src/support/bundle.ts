// Finds the files of the workers, in the installed package or beside an application's bundle.

/** A built file that package.json lists under "imports". */
export type WorkerEntry = `#${string}`;

export const BUNDLE_REMEDY =
  'cutwork was bundled without the files that it loads at run time. Add the plug-in from "cutwork/esbuild" to the ' +
  'build, or leave cutwork out of the bundle with --external:cutwork';

/** The name that the bundler's plug-in gives a worker's file. */
export function bundledName(entry: WorkerEntry): string {
  return `cutwork-${entry.slice(1)}.mjs`;
}

/** None in a bundle that was made without the plug-in. Throws outside Node. */
export function workerFile(entry: WorkerEntry): string | undefined {
  const { createRequire } = process.getBuiltinModule('node:module');
  for (const specifier of [entry, `./${bundledName(entry)}`]) {
    try {
      return createRequire(import.meta.url).resolve(specifier);
    } catch {
      // A bundle has no "imports", and as CommonJS not even a URL.
    }
  }
  return undefined;
}

/** Whether this is Node, and a bundle that needs `BUNDLE_REMEDY`. */
export function isIncompleteBundle(): boolean {
  return globalThis.process?.getBuiltinModule !== undefined && workerFile('#highs-worker') === undefined;
}
