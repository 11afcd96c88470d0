import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../support/errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'no permission',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** Fails now, rather than after a long solve, if the file cannot be written. */
export function checkWritable(path: string): Promise<void> {
  return explained(path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory() || path.endsWith('/')) throw new InputError(`cannot write ${path}: ${CAUSES.EISDIR}`);
    if (existing) await access(path, constants.W_OK);
    if (!existing || existing.isFile()) await access(`${dirname(path)}/`, constants.W_OK);
  });
}

/** The file ends up with its old content or all of the new, however the process ends. */
export function writeFileAtomically(path: string, text: string): Promise<void> {
  return explained(path, async () => {
    const existing = await stat(path).catch(() => undefined);
    // A device or pipe must not be replaced.
    if (existing && !existing.isFile()) return writeFile(path, text);
    const target = existing ? await realpath(path) : path;
    const temporary = join(dirname(target), `.cutwork-${crypto.randomUUID()}.tmp`);
    try {
      const file = await open(temporary, 'wx', existing?.mode);
      await file
        .writeFile(text)
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(temporary, target);
    } finally {
      await rm(temporary, { force: true });
    }
  });
}

async function explained(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`cannot write ${path}: ${CAUSES[code] ?? message}`) : error;
  }
}
