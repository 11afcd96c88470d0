// Peak memory of the built-in solver on a matrix of order 500 with 20,000 triangle inequalities.
// npx tsx bench/sdp-memory.ts
import { builtinSdp } from '../adapters/builtin-sdp/index.js';
import { dot, Model, solve } from '../src/index.js';
import { Random } from '../src/support/random.js';
import { figure, printTable, printTarget } from './support/index.js';

const ORDER = 500;
const CUTS = 20_000;
const ITERATIONS = 300;

const random = new Random(1);
const model = new Model();
const x = model.psdMatrix('X', ORDER);
const vertices = Array.from({ length: ORDER }, (_, vertex) => vertex);
for (const vertex of vertices) model.add(x.at(vertex, vertex).equals(1));
for (let cut = 0; cut < CUTS; cut++) {
  const [i, j, k] = random.shuffle(vertices);
  const [a, b] = [1 - 2 * random.below(2), 1 - 2 * random.below(2)];
  model.add(dot([a, b, a * b], [x.at(i, j), x.at(i, k), x.at(j, k)]).atLeast(-1));
}
model.maximize(x.dot(vertices.map(() => vertices.map(() => random.normal()))));

const { status, seconds } = await solve(model, { backend: builtinSdp(), iterationLimit: ITERATIONS });
const megabytes = process.resourceUsage().maxRSS / 1024;
printTable(['order', 'cuts', 'status', 'seconds', 'peak MB'], [[ORDER, CUTS, status, seconds, megabytes]]);
printTarget('must', 'under 500 MB, the model and Node included', megabytes < 500, `${figure(megabytes)} MB`);
