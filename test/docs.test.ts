import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { anchorsOf, codeBlocks, docPages, localLinks } from './support/markdown.js';

describe.each(docPages())('%s', (page) => {
  const text = readFileSync(page, 'utf8');

  it.each(codeBlocks(text, 'js').map((code, index) => [index + 1, code] as const))(
    'example %i runs',
    async (_, code) => {
      const { stderr } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', code]);
      expect(stderr).toBe('');
    },
  );

  it('links only to files and headings that exist', () => {
    const isBroken = ({ path, anchor }: ReturnType<typeof localLinks>[number]) =>
      !existsSync(path) || (anchor !== undefined && !anchorsOf(readFileSync(path, 'utf8')).includes(anchor));
    expect(localLinks(page, text).filter(isBroken)).toEqual([]);
  });

  it('names only source files that exist', () => {
    const paths = [...text.matchAll(/`((?:src|adapters|bench|examples|scripts|test|fixtures)\/[\w./-]+)`/g)];
    expect(paths.map(([, path]) => path).filter((path) => !existsSync(path))).toEqual([]);
  });
});
