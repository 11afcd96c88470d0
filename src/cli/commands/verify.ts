import { parseCertificate } from '../../certificate/format.js';
import { checkCertificate } from '../../certificate/index.js';
import { decodeText } from '../../formats/input/decode.js';
import { loadFile } from '../../formats/load-file.js';
import { type InputOptions, minimizes } from '../../output/result-document.js';
import { certificateInput, checkSavedResult, isSavedResult, parseSavedResult } from '../../output/saved-result.js';
import { printable } from '../../output/terminal-text.js';
import { InputError } from '../../support/errors.js';
import { EXIT } from '../exit-status.js';
import type { GraphFileFlags, JsonFlag } from '../flags.js';
import { inputOptions, loadGraph } from '../graph-file.js';
import { print, printJson, printWarning, styled } from '../terminal.js';

type VerifyFlags = GraphFileFlags & JsonFlag & { readonly asIs?: boolean };

export async function run(path: string, savedPath: string, flags: VerifyFlags): Promise<number> {
  const data = await loadJson(savedPath);
  const saved = isSavedResult(data) ? parseSavedResult(data) : undefined;
  const { problem } = saved ?? parseCertificate(data);
  // Both kinds of file remember how their graph was read.
  const recorded = flags.asIs ? {} : (saved?.input ?? certificateInput(data));
  const input = { ...recorded, ...inputOptions(flags) };
  const { graph } = await loadGraph(path, input, problem);
  const verdict = saved ? checkSavedResult(graph, saved) : checkCertificate(graph, data);
  const reading = Object.keys(input).length > 0 ? `for the graph read with ${printable(asFlags(input))}, ` : '';
  if (flags.json) {
    printJson({ kind: saved ? 'result' : 'certificate', ...verdict, input });
  } else if (!verdict.valid) {
    print(`${styled('red', 'refused')}: ${reading}${printable(verdict.reason ?? '')}`);
  } else if ('objective' in verdict) {
    const claim = `a ${verdict.problem} solution of value ${verdict.objective} (optimality is not checked)`;
    print(`${styled('green', 'valid')}: ${reading}${claim}`);
  } else {
    const side = minimizes(verdict.problem) ? 'at least' : 'at most';
    print(`${styled('green', 'valid')}: ${reading}the ${verdict.problem} optimum is ${side} ${verdict.bound}`);
  }
  return verdict.valid ? EXIT.done : EXIT.failed;
}

function asFlags(input: InputOptions): string {
  const flags = Object.entries(input).map(([name, value]) => (value === null ? '--unweighted' : `--${name} ${value}`));
  return flags.join(' ');
}

async function loadJson(path: string): Promise<unknown> {
  const text = decodeText(await loadFile(path), undefined, printWarning);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new InputError(`${path}: expected JSON from --certificate or --output: ${(cause as Error).message}`);
  }
}
