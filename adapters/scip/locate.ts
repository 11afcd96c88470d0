import { execFile } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { basename, delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { BackendError } from '../../src/backend/index.js';
import { BUNDLE_REMEDY, isIncompleteBundle } from '../../src/support/node-worker.js';
import type { ScipApi } from './engine/api.js';

/** A SCIP library that loaded and has an accepted version. */
export interface Installation {
  readonly path: string;
  readonly api: ScipApi;
}

const HOW_TO_INSTALL =
  'Install it with "pip install pyscipopt", "conda install -c conda-forge scip" or "brew install scip", ' +
  'or set CUTWORK_SCIP_LIBRARY to the path of libscip.';

const LIBRARY_NAME = /^libscip(-\w+)?[.\d]*\.(so[.\d]*|dylib|dll)$/;

/** Finds SCIP. A path given by option or environment is the only one tried. */
export async function locateScip(option: string | undefined): Promise<Installation> {
  if (isIncompleteBundle()) throw new BackendError(`SCIP could not load: ${BUNDLE_REMEDY}`);
  const { loadApi } = await import('./engine/api.js').catch((cause) => {
    throw new BackendError('SCIP needs the optional package koffi; install it with "npm install koffi"', { cause });
  });
  const given = option ?? process.env.CUTWORK_SCIP_LIBRARY;
  const refusals: string[] = [];
  const tried = new Set<string>();
  for await (const path of given ? [given] : candidates()) {
    if (tried.has(path)) continue;
    tried.add(path);
    try {
      return { path, api: loadApi(path) };
    } catch (error) {
      refusals.push(`${path}: ${(error as Error).message}`);
    }
  }
  const cause = refusals.length > 0 ? `cannot use ${refusals.join('; ')}` : 'SCIP was not found';
  throw new BackendError(`${cause}. ${HOW_TO_INSTALL}`);
}

async function* candidates(): AsyncGenerator<string> {
  const { LD_LIBRARY_PATH, DYLD_LIBRARY_PATH, DYLD_FALLBACK_LIBRARY_PATH, PATH } = process.env;
  const lists =
    process.platform === 'win32' ? [PATH] : [LD_LIBRARY_PATH, DYLD_LIBRARY_PATH, DYLD_FALLBACK_LIBRARY_PATH];
  const loaderFolders = lists.flatMap((list) => list?.split(delimiter) ?? []).filter(Boolean);
  for (const folder of [...loaderFolders, ...installationFolders()]) yield* await librariesIn(folder);
  yield* await librariesInLoaderCache();
  for (const python of ['python3', 'python']) {
    for (const folder of await wheelFolders(python)) yield* await librariesIn(folder);
  }
}

function installationFolders(): string[] {
  const { SCIPOPTDIR, CONDA_PREFIX, HOMEBREW_PREFIX } = process.env;
  const prefixes = [
    SCIPOPTDIR,
    CONDA_PREFIX,
    HOMEBREW_PREFIX,
    '/opt/homebrew',
    '/home/linuxbrew/.linuxbrew',
    '/usr/local',
    '/usr',
  ];
  const subfolders = ['.', 'lib', 'lib64', `lib/${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`];
  if (process.platform === 'win32') subfolders.push('bin', 'Library/bin');
  return prefixes.flatMap((prefix) => (prefix ? subfolders.map((subfolder) => join(prefix, subfolder)) : []));
}

/** On Linux the loader also knows the folders of /etc/ld.so.conf, through the cache that ldconfig prints. */
async function librariesInLoaderCache(): Promise<string[]> {
  if (process.platform !== 'linux') return [];
  const env = { PATH: [process.env.PATH, '/sbin', '/usr/sbin'].filter(Boolean).join(delimiter) };
  try {
    const { stdout } = await promisify(execFile)('ldconfig', ['-p'], { env, timeout: 10_000 });
    const paths = Array.from(stdout.matchAll(/ => (.+)/g), ([, path]) => path);
    return paths.filter((path) => LIBRARY_NAME.test(basename(path)));
  } catch {
    return [];
  }
}

/** Where the pyscipopt wheel of a Python keeps the libraries it bundles. */
async function wheelFolders(python: string): Promise<string[]> {
  // The first entry of sys.path is the working folder, from which nothing may be imported.
  const script = `import sys; sys.path = [p for p in sys.path if p]; import importlib.util as u; print(u.find_spec('pyscipopt').origin)`;
  try {
    const { stdout } = await promisify(execFile)(python, ['-c', script], { timeout: 10_000 });
    const home = dirname(stdout.trim());
    return ['../pyscipopt.libs', '../PySCIPOpt.libs', '.dylibs', '.'].map((folder) => join(home, folder));
  } catch {
    return [];
  }
}

async function librariesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => LIBRARY_NAME.test(name)).map((name) => join(folder, name));
}
