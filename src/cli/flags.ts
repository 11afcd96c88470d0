import { type Command, InvalidArgumentError, Option } from 'commander';
import { GRAPH_FORMATS, type GraphFormat } from '../formats/options.js';

export const BACKEND_NAMES = ['highs', 'scip', 'mosek', 'csdp', 'builtin-sdp'] as const;

export interface JsonFlag {
  readonly json?: boolean;
}

export interface CheckpointFlags {
  readonly checkpoint?: string;
  readonly checkpointInterval?: number;
}

export interface SolveFlags extends JsonFlag, CheckpointFlags {
  readonly queue?: string;
  readonly backend?: string;
  readonly timeLimit?: number;
  readonly nodeLimit?: number;
  readonly gap?: number;
  readonly threads?: number;
  readonly seed?: number;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly output?: string;
  readonly report?: string;
}

export interface GraphFileFlags {
  readonly format?: GraphFormat;
  readonly unweighted?: boolean;
  readonly source?: string;
  readonly target?: string;
  readonly weight?: string;
  readonly label?: string;
  readonly decimal?: 'point' | 'comma';
  readonly encoding?: string;
  readonly instance?: number;
  readonly vertices?: string;
}

export interface GraphSolveFlags extends SolveFlags, GraphFileFlags {
  readonly position?: readonly [string, string];
}

export function nonNegativeNumber(text: string): number {
  if (text.trim() === '' || !(Number(text) >= 0)) throw new InvalidArgumentError('Expected a number, 0 or more.');
  return Number(text);
}

export function finiteNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity)) throw new InvalidArgumentError('Expected a number above 0.');
  return Number(text);
}

export function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
    }
    return Number(text);
  };
}

function twoNames(text: string): [string, string] {
  const [x, y, ...rest] = text.split(',').map((name) => name.trim());
  if (!x || !y || rest.length > 0) throw new InvalidArgumentError('Expected two attributes, such as lon,lat.');
  return [x, y];
}

export function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

export function withJsonFlag(command: Command): Command {
  return command.option('--json', 'print exactly one JSON object');
}

export function withSolveFlags(command: Command): Command {
  command
    .optionsGroup('Solving:')
    .option(
      '--backend <name>',
      `${BACKEND_NAMES.join(', ')}, or the path of an adapter module; or several, with commas`,
    )
    .option('--time-limit <seconds>', 'stop with the best solution and bound so far', nonNegativeNumber)
    .option('--node-limit <count>', 'likewise, after this many search nodes', wholeNumberFrom(0))
    .option('--gap <ratio>', 'likewise, at this relative gap, such as 0.01', nonNegativeNumber)
    .option('--threads <count>', 'threads for the tree search (default: 1)', wholeNumberFrom(1))
    .option('--seed <number>', 'seed of all random choices (default: 0)', wholeNumberFrom(0))
    .optionsGroup('Output:');
  return withJsonFlag(command)
    .option('--quiet', 'print no progress')
    .option('--verbose', "print the engines' logs in place of the progress")
    .option('--output <file>', 'save the result as .json or .csv')
    .option('--report <file>', 'save a self-contained HTML page');
}

export function withCheckpointFlags(command: Command): Command {
  return command
    .optionsGroup('Long searches:')
    .option('--checkpoint <file>', 'save the search now and then, and resume from the file if it exists')
    .option('--checkpoint-interval <seconds>', 'time between two saves (default: 30)', positiveNumber);
}

export function withLongSearchFlags(command: Command): Command {
  return withCheckpointFlags(command).option('--queue <url>', 'share the search with the workers at redis://HOST:PORT');
}

export function withEncodingFlag(command: Command): Command {
  return command.option('--encoding <name>', 'code page of the file, such as windows-1250');
}

export function withGraphFileFlags(command: Command): Command {
  command
    .optionsGroup('Reading the graph:')
    .addOption(choice('--format <name>', 'detected unless given', GRAPH_FORMATS))
    .addOption(new Option('--unweighted', 'give every edge and vertex the weight 1').conflicts('weight'))
    .option('--source <column>', "table column with each edge's first end")
    .option('--target <column>', "table column with each edge's second end")
    .option('--weight <column>', 'column or attribute with the weights')
    .option('--label <attribute>', 'node attribute that names the vertices')
    .option('--vertices <file>', 'table with a row for each vertex, whose columns become its attributes')
    .addOption(choice('--decimal <mark>', "decimal mark of a table's weights", ['point', 'comma']))
    .option('--instance <number>', 'which graph of a file with several, from 1', wholeNumberFrom(1));
  return withEncodingFlag(command);
}

export function withGraphSolveFlags(command: Command): Command {
  return withGraphFileFlags(
    withSolveFlags(command).option(
      '--position <x,y>',
      'vertex attributes that place the vertices in the report',
      twoNames,
    ),
  );
}
