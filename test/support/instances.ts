import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.env.CUTWORK_INSTANCES ?? '../shared/instances');

/** False when the public instances are absent; tests that need them are then skipped. */
export const hasInstances = existsSync(join(folder, 'known.tsv'));

export const missingInstancesNote = `No public instances in ${folder}; set CUTWORK_INSTANCES to their folder.`;

export function instancePath(file: string): string {
  return join(folder, file);
}

/** The rows of a tab-separated table in the instance folder, keyed by its header; none when the folder is absent. */
export function instanceTable(file: string): Record<string, string>[] {
  if (!hasInstances) return [];
  const [header, ...rows] = readFileSync(instancePath(file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}
