import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../support/errors.js';
import { inFile } from './input/messages.js';
import { collectBytes } from './input/unpack.js';
import { checkLimit } from './limits.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'no permission to read it',
};

/** The bytes of a file, or of standard input for the path `-`, within the size limit. */
export function loadFile(path: string): Promise<Uint8Array> {
  return inFile(path === '-' ? 'standard input' : path, async () => {
    try {
      if (path === '-') return await collectBytes(process.stdin);
      const status = await stat(path);
      checkLimit('bytes', status.size);
      return await (status.isFile() ? readFile(path) : collectBytes(createReadStream(path)));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw code ? new InputError(CAUSES[code] ?? message) : error;
    }
  });
}
