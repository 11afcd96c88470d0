// An engine's own search cannot wait for a promise, unless its adapter says so. A function that is not declared `async`
// may still return one, which shows only when it is called: the search is then given up, and another method starts anew.
import type { AsyncCallbacks, Callbacks } from '../backend/callbacks.js';
import type { EngineResult } from '../backend/engine-result.js';
import type { Awaitable } from '../support/awaitable.js';

/** The result of `search`, or `undefined` if a plug-in returned a promise, which has then settled. */
export async function searchWithoutWaiting(
  callbacks: AsyncCallbacks,
  search: (callbacks: Callbacks) => Promise<EngineResult>,
): Promise<EngineResult | undefined> {
  let pending: Promise<unknown> | undefined;
  const now = <Answer>(ask: () => Awaitable<Answer>): Answer => {
    if (!pending) {
      const answer = ask();
      if (!(answer instanceof Promise)) return answer;
      // Its node is gone by the time it goes on, so it may well fail. A real fault shows again in the next method.
      pending = answer.catch(() => {});
    }
    throw new Error('a plug-in has returned a promise');
  };
  const result = await search({
    kinds: callbacks.kinds,
    lazy: (point) => now(() => callbacks.lazy(point)),
    separate: (point, node) => now(() => callbacks.separate(point, node)),
    propagate: (node) => now(() => callbacks.propagate(node)),
    branch: (point, node) => now(() => callbacks.branch(point, node)),
    suggest: (point, node, incumbent) => now(() => callbacks.suggest(point, node, incumbent)),
  }).catch((error) => {
    if (!pending) throw error;
    return undefined;
  });
  return pending ? pending.then(() => undefined) : result;
}
