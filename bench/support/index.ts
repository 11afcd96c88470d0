import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { hasInstances, instancePath, instanceTable, missingInstancesNote } from '../../test/support/instances.js';

export * from './process.js';
export * from './report.js';
export { instancePath, instanceTable };

/** Reads `--filter REGEX`, `--jobs N` and the script's own flags, given with their defaults. */
export function benchOptions<Flags extends Record<string, string | number>>(
  defaults: Flags,
): Flags & { filter: RegExp; jobs: number } {
  const all: Record<string, string | number> = { filter: '', jobs: 1, ...defaults };
  const options = Object.fromEntries(Object.keys(all).map((name) => [name, { type: 'string' as const }]));
  for (const [name, text] of Object.entries(parseArgs({ options }).values)) {
    all[name] = typeof all[name] === 'number' ? Number(text) : String(text);
  }
  return { ...(all as Flags), filter: new RegExp(String(all.filter)), jobs: Number(all.jobs) };
}

/** Ends the script, saying why, when the public instances are absent. */
export function requireInstances(): void {
  if (hasInstances) return;
  console.error(missingInstancesNote);
  process.exit(2);
}

/** The files of some instance folders, as `folder/name`. */
export function instancesIn(folders: readonly string[], filter: RegExp): string[] {
  requireInstances();
  const files = folders.flatMap((folder) => readdirSync(instancePath(folder)).map((name) => `${folder}/${name}`));
  return files.filter((file) => filter.test(file)).sort();
}

/** A published value and whether the source gives it as proven. */
export function knownValue(file: string, quantity: string): { value: number; proven: boolean } | undefined {
  const text = instanceTable('known.tsv').find((row) => row.file === file && row.quantity === quantity)?.value;
  return text === undefined ? undefined : { value: Number(text.replace(/^[<>]=/, '')), proven: !/^[<>]/.test(text) };
}

/** Maps with at most `jobs` items under way; each should keep one core busy. */
export async function mapJobs<Item, Answer>(
  items: readonly Item[],
  jobs: number,
  work: (item: Item) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  const queue = items.entries();
  const drain = async (): Promise<void> => {
    for (const [position, item] of queue) answers[position] = await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, drain));
  return answers;
}
