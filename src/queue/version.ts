import { BackendError } from '../support/errors.js';

/** That of the installed package. Node only. */
export function packageVersion(): string {
  try {
    return process.getBuiltinModule('node:module').createRequire(import.meta.url)('cutwork/package.json').version;
  } catch {
    throw new BackendError('cutwork cannot find its own version: leave it out of the bundle, with --external:cutwork');
  }
}
