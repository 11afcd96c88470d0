// For code that waits only if it must: given plain values, these functions return plain values, at once.

export type Awaitable<Value> = Value | Promise<Value>;

export function andThen<Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Calls `last` when `body` has ended, in whichever way. */
export function andFinally<Value>(body: () => Awaitable<Value>, last: () => void): Awaitable<Value> {
  let value: Awaitable<Value> | undefined;
  try {
    value = body();
    return value instanceof Promise ? value.finally(last) : value;
  } finally {
    if (!(value instanceof Promise)) last();
  }
}

/** Asks about one item after the other, until an answer is not `undefined`. */
export function firstAnswer<Item, Answer>(
  items: readonly Item[],
  ask: (item: Item) => Awaitable<Answer | undefined>,
  from = 0,
): Awaitable<Answer | undefined> {
  for (let at = from; at < items.length; at++) {
    const answer = ask(items[at]);
    if (answer instanceof Promise) return answer.then((later) => later ?? firstAnswer(items, ask, at + 1));
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** `flatMap`, one item after the other. */
export function allAnswers<Item, Answer>(
  items: readonly Item[],
  ask: (item: Item) => Awaitable<readonly Answer[]>,
): Awaitable<Answer[]> {
  const answers: Answer[] = [];
  const keep = (some: readonly Answer[]): undefined => {
    for (const answer of some) answers.push(answer);
  };
  return andThen(
    firstAnswer(items, (item) => andThen(ask(item), keep)),
    () => answers,
  );
}
