// Declares the commands. Each loads its code only when it runs.

import { Argument, Command } from 'commander';
import { MODEL_FORMATS } from '../formats/options.js';
import {
  choice,
  finiteNumber,
  nonNegativeNumber,
  wholeNumberFrom,
  withCheckpointFlags,
  withEncodingFlag,
  withGraphFileFlags,
  withGraphSolveFlags,
  withJsonFlag,
  withLongSearchFlags,
  withSolveFlags,
} from './flags.js';

const GRAPH_FILE = 'a graph file, or - for standard input';
const RELAXATIONS = ['auto', 'th', 'ch', 'bd', 'vf', 'sh'];
const RELAXATION_HELP = 'th: basic SDP; ch: convex hull; bd: bundle; vf: violated facets; sh: separating hyperplanes';

const GRAPH_PROBLEMS = {
  'stable-set': ['heaviest set of pairwise non-adjacent vertices', 'conflicts.csv --time-limit 60'],
  clique: ['heaviest set of pairwise adjacent vertices', 'keller4.clq --threads 2'],
  'vertex-cover': ['lightest set of vertices that holds an end of every edge', 'roads.gr --output cover.csv'],
  'max-cut': ['heaviest cut into two parts, of a graph or a QUBO', 'spins.txt --output cut.json'],
  color: ['colouring with the fewest colours', 'exams.graphml --report exams.html'],
} as const;

/** `finish` receives the exit status of the command that ran. */
export function buildProgram(version: string, finish: (status: number) => void): Command {
  const program = new Command('cutwork')
    .description('Exact graph optimisation on swappable MILP and SDP solvers.')
    .version(version, '--version')
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .addHelpText('after', examples('connected-cut grid.csv -k 4', 'bound max-cut spins.txt', 'solve plan.mps'));
  const command = (name: string, description: string, ...usage: string[]): Command =>
    program
      .command(name)
      .description(description)
      .addHelpText('after', examples(...usage.map((rest) => `${name} ${rest}`.trim())));
  const relaxation = (target: Command): Command =>
    target.addOption(choice('--relaxation <name>', RELAXATION_HELP, RELAXATIONS));
  const names = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',')];
  const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

  withLongSearchFlags(
    withGraphSolveFlags(
      command(
        'connected-cut',
        'heaviest or lightest cut into k connected parts',
        'grid.csv -k 4 --report zones.html',
        'counties.json -k 4 --minimize --size population --balance 0.005',
        'case118.m -k 10 --preset paper --backend scip',
      )
        .argument('<file>', GRAPH_FILE)
        .requiredOption('-k <parts>', 'number of parts', wholeNumberFrom(1))
        .option('--minimize', 'find the lightest cut')
        .option('--size <attribute>', "vertex attribute that adds up to a part's size (default: 1 each)")
        .option('--min-size <size>', 'least size of a part', finiteNumber)
        .option('--max-size <size>', 'greatest size of a part', finiteNumber)
        .option(
          '--balance <ratio>',
          "keep each part's size within this share of the mean, such as 0.05",
          nonNegativeNumber,
        )
        .option('--together <vertices>', 'put these in one part, separated by commas; repeatable', repeated)
        .option('--apart <vertices>', 'put these in different parts, separated by commas; repeatable', repeated)
        .addOption(choice('--preset <name>', 'our methods, or those of Hojny et al.', ['auto', 'paper', 'reference']))
        .addOption(choice('--formulation <name>', 'how the MILP model states connectivity', ['cut', 'flow', 'edge']))
        .option('--enable <techniques>', 'switch techniques on, separated by commas', names)
        .option('--disable <techniques>', 'switch techniques off, separated by commas', names),
    ),
  ).action(async (file, flags) => finish(await (await import('./commands/connected-cut.js')).run(file, flags)));

  for (const problem of Object.keys(GRAPH_PROBLEMS) as (keyof typeof GRAPH_PROBLEMS)[]) {
    const [description, usage] = GRAPH_PROBLEMS[problem];
    const search = relaxation(command(problem, description, usage).argument('<file>', GRAPH_FILE));
    withLongSearchFlags(
      withGraphSolveFlags(
        search.option('--milp', 'give the plain MILP model to the back end, in place of all other methods'),
      ),
    ).action(async (file, flags) => finish(await (await import('./commands/exact.js')).run(problem, file, flags)));
  }

  withGraphSolveFlags(
    relaxation(command('bound', 'a certified semidefinite bound', 'stable-set torus.txt --certificate proof.json'))
      .addArgument(new Argument('<problem>', 'what to bound').choices(Object.keys(GRAPH_PROBLEMS)))
      .argument('<file>', GRAPH_FILE)
      .option('--subgraph-order <count>', 'search among subgraphs of at most this many vertices', wholeNumberFrom(2))
      .option('--level <count>', 'make all subgraphs of this many vertices exact', wholeNumberFrom(1))
      .option('--subgraphs <file>', 'make these subgraphs exact: vertex names, a line for each')
      .option('--certificate <file>', 'save a proof of the bound, for cutwork verify'),
  ).action(async (problem, file, flags) =>
    finish(await (await import('./commands/bound.js')).run(problem, file, flags)),
  );

  withGraphFileFlags(
    withJsonFlag(command('verify', 'check a certificate or a saved result against its graph', 'torus.txt proof.json'))
      .argument('<file>', GRAPH_FILE)
      .argument('<saved>', 'a JSON file from --certificate or --output')
      .option('--as-is', 'read the file as it is, not with the flags that the saved file records'),
  ).action(async (file, saved, flags) => finish(await (await import('./commands/verify.js')).run(file, saved, flags)));

  withEncodingFlag(
    withCheckpointFlags(
      withSolveFlags(command('solve', 'solve an LP, MILP or SDP', 'plan.mps --backend scip', 'theta1.dat-s --json'))
        .argument('<model>', 'an LP, MPS or SDPA file, or - for standard input')
        .option('--explain', 'if it is infeasible, name rows and bounds that cannot all hold'),
    )
      .optionsGroup('Reading the model:')
      .addOption(choice('--format <name>', 'detected unless given', MODEL_FORMATS)),
  ).action(async (file, flags) => finish(await (await import('./commands/solve.js')).run(file, flags)));

  command('worker', 'serve the searches of solves that share a queue', '--queue redis://127.0.0.1:6379 --threads 4')
    .requiredOption('--queue <url>', 'redis://HOST:PORT')
    .option('--threads <count>', 'threads for each job (default: 1)', wholeNumberFrom(1))
    .option('--quiet', 'print nothing')
    .action(async (flags) => finish(await (await import('./commands/worker.js')).run(flags)));

  withJsonFlag(command('backends', 'list the back ends, with versions and capabilities', '')).action(async (flags) =>
    finish(await (await import('./commands/backends.js')).run(flags)),
  );

  withJsonFlag(command('conformance', 'run the conformance kit on a back end', 'highs', './my-adapter.js'))
    .argument('<backend>', "a back end's name, or a module whose default export is a back end or makes one")
    .option('--only <cases>', 'run only cases whose ids start so, separated by commas', names)
    .option('--seed <number>', 'seed of the random models (default: 0)', wholeNumberFrom(0))
    .action(async (name, flags) => finish(await (await import('./commands/conformance.js')).run(name, flags)));

  return program;
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cutwork ${line}`).join('\n')}`;
}
