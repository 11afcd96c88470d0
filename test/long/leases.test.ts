// A tree search with workers that lose, repeat and delay their answers.
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { LEASE_TIMES, Leases } from '../../src/search/tree/leases.js';
import { Random } from '../../src/support/random.js';
import { halving, runTree } from '../support/trees.js';

function quickLeases() {
  const usual = { ...LEASE_TIMES };
  Object.assign(LEASE_TIMES, { delayMs: 0, silenceMs: 30, recallMs: 1, answerMs: 10, backOffMs: 1 });
  onTestFinished(() => void Object.assign(LEASE_TIMES, usual));
}

/** `answer` gets the honest reply to each job, and a function that sends one. */
function link(values: number[], answer: (reply, send: (reply) => void) => void, visit = (_) => {}) {
  return {
    raise() {},
    post(job, _instance, onReply) {
      const request = { instance: [...values], open: job.nodes, value: job.toBeat, evaluate: (at) => values[at] };
      queueMicrotask(() => onReply({ kind: 'under-way' }));
      runTree(halving(1000, visit), { ...request, nodeLimit: 5 }).then(({ open, value, solution, nodes, work }) =>
        answer({ kind: 'returned', open, toBeat: value, solution, nodes, work, backendCalls: {} }, onReply),
      );
      return { recall() {}, withdraw() {} };
    },
  };
}

/** In turns, as the loop runs it. */
async function search(values: number[], queue, visit = (_) => {}) {
  const instance = [...values];
  const found = { best: -1, nodes: 0, bounds: [] as number[], refusals: [] as unknown[] };
  const offer = (at) => {
    found.best = Math.max(found.best, values[at] ?? -1);
  };
  const remote = { leases: new Leases(queue, instance), offer, onAnswer: (refusal) => found.refusals.push(refusal) };
  const slowly = (range) => new Promise((resolve) => setTimeout(() => resolve(visit(range))));
  for (let open = [{ bound: Infinity, subproblem: [0, values.length] }]; open.length > 0; ) {
    const onProgress = ({ bound }) => found.bounds.push(bound) < 0;
    const request = { instance, open, remote, workLimit: 7, toBeat: () => found.best, onSolution: offer, onProgress };
    const outcome = await runTree(halving(1000, slowly), request);
    open = outcome.open;
    found.nodes += outcome.nodes;
  }
  return found;
}

it('loses no node and counts none twice, whatever becomes of the answers', () => {
  quickLeases();
  return fc.assert(
    fc.asyncProperty(fc.array(fc.nat(900), { minLength: 20, maxLength: 50 }), fc.nat(), async (values, seed) => {
      const random = new Random(seed);
      const unreliable = link(values, (reply, send) => {
        for (let copies = random.below(3); copies > 0; copies--)
          setTimeout(send, random.below(3) * random.below(25), reply);
      });
      const { best, nodes, bounds } = await search(values, unreliable);
      expect([best, nodes]).toEqual([Math.max(...values), 2 * values.length - 1]);
      expect(Math.min(...bounds)).toBe(best);
    }),
    { numRuns: 20 },
  );
});

it('gives most of the tree to workers that answer', async () => {
  quickLeases();
  const values = Array.from({ length: 200 }, (_, at) => at);
  let atHome = 0;
  await search(
    values,
    link(values, (reply, send) => send(reply)),
    () => atHome++,
  );
  expect(atHome).toBeLessThan(200);
});

it('does not believe a worker whose solution is not worth what it says', async () => {
  quickLeases();
  const values = Array.from({ length: 40 }, (_, at) => (at * 17) % 40);
  const boastful = link(values, (reply, send) => send({ ...reply, open: [], toBeat: 5000, solution: 0 }));
  const { best, nodes, refusals } = await search(values, boastful);
  expect([best, nodes]).toEqual([39, 79]);
  expect(refusals[0]).toMatch(/fails the check/);
});
