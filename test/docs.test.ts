import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { codeBlocks } from './support/markdown.js';

const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' }).map((name) => join('docs', name)),
];

describe.each(pages.filter((page) => page.endsWith('.md')))('%s', (page) => {
  const text = readFileSync(page, 'utf8');

  it.each(codeBlocks(text, 'js').map((code, index) => [index + 1, code] as const))(
    'example %i runs',
    async (_, code) => {
      const { stderr } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', code]);
      expect(stderr).toBe('');
    },
  );

  it('links only to files that exist', () => {
    const prose = text.replace(/```[\s\S]*?```|`[^`]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });

  it('names only source files that exist', () => {
    const paths = [...text.matchAll(/`((?:src|adapters|bench|examples|scripts|test|fixtures)\/[\w./-]+)`/g)];
    expect(paths.map(([, path]) => path).filter((path) => !existsSync(path))).toEqual([]);
  });
});
