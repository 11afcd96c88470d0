import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import koffi, { type LibraryHandle } from 'koffi';

/** koffi unloads a library once nothing refers to it. */
const kept: LibraryHandle[] = [];

export function loadLibrary(path: string): LibraryHandle {
  try {
    return koffi.load(path);
  } catch (error) {
    if (!/^pyscipopt\.libs$/i.test(basename(dirname(path)))) throw error;
    loadBundled(dirname(path));
    return koffi.load(path);
  }
}

/** In older wheels, libscip cannot find the libraries beside it. They need each other in no known order. */
function loadBundled(folder: string): void {
  let waiting = readdirSync(folder).filter((name) => !name.startsWith('libscip'));
  for (let rounds = waiting.length; rounds > 0; rounds--) {
    waiting = waiting.filter((name) => !tryToLoad(join(folder, name)));
  }
}

function tryToLoad(path: string): boolean {
  try {
    kept.push(koffi.load(path));
    return true;
  } catch {
    return false;
  }
}
