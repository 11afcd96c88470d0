import { type Capability, capabilitiesOf, type Support } from '../../backend/capabilities.js';
import { printable } from '../../output/terminal-text.js';
import { isCutworkError } from '../../support/errors.js';
import { loadBackend } from '../backends.js';
import { EXIT } from '../exit-status.js';
import { BACKEND_NAMES, type JsonFlag } from '../flags.js';
import { columns, print, printJson } from '../terminal.js';

type Entry =
  | { name: string; available: true; version: string; capabilities: Record<Capability, Support> }
  | { name: string; available: false; reason: string };

export async function run(flags: JsonFlag): Promise<number> {
  const backends = await Promise.all(BACKEND_NAMES.map(inspect));
  if (flags.json) {
    printJson({ backends });
    return EXIT.done;
  }
  const present = backends.filter((entry) => entry.available);
  const capabilities = Object.keys(present[0]?.capabilities ?? {}) as Capability[];
  const table = columns([
    ['', ...present.map(({ name }) => name)],
    ['version', ...present.map(({ version }) => printable(version))],
    ...capabilities.map((capability) => [capability, ...present.map((entry) => entry.capabilities[capability])]),
  ]);
  print(table.join('\n'));
  for (const entry of backends)
    if (!entry.available) print(`\n${entry.name} is not available: ${printable(entry.reason)}`);
  return EXIT.done;
}

async function inspect(name: string): Promise<Entry> {
  try {
    const backend = await loadBackend(name);
    return { name, available: true, version: await backend.version(), capabilities: capabilitiesOf(backend) };
  } catch (error) {
    if (!isCutworkError(error)) throw error;
    return { name, available: false, reason: error.message };
  }
}
