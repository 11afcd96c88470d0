import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The fenced blocks of one language. */
export function codeBlocks(markdown: string, language: string): string[] {
  return [...markdown.matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}

/** The README and the pages under docs/. */
export function docPages(root = '.'): string[] {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => join('docs', name));
  return ['README.md', ...docs].filter((page) => page.endsWith('.md')).map((page) => join(root, page));
}

/** The links within the project, each as a path and perhaps the anchor of a heading. */
export function localLinks(page: string, markdown: string): { path: string; anchor: string | undefined }[] {
  const prose = markdown.replace(/```[\s\S]*?```|`[^`]*`/g, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, target, anchor]) => ({
    path: target ? join(dirname(page), target) : page,
    anchor,
  }));
}

/** As GitHub derives them from the headings. */
export function anchorsOf(markdown: string): string[] {
  const headings = Array.from(markdown.matchAll(/^#+ (.*)/gm), ([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}
