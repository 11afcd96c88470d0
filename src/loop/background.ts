// Keeps the workers at a search while the calling thread gives turns to methods that have no use for them.
import type { Method } from './method.js';
import { type Choice, nextTurns, takeTurn } from './schedule.js';
import type { Task } from './task.js';

/** Seconds that each search is taken to have had already, so that the weights decide the first choice too. */
const FIRST_SECONDS = 0.1;

interface UnderWay {
  readonly method: object;
  /** Asks it to pause. */
  readonly recall: () => void;
  readonly ended: Promise<void>;
  hasEnded: boolean;
}

export class BackgroundSearch<Instance, Solution> {
  private underWay: UnderWay | undefined;
  /** By method. The workers' time is shared by the same weights as the calling thread's work, but apart from it. */
  private readonly seconds = new Map<object, number>();

  constructor(private readonly methods: readonly Method<Instance, Solution>[]) {}

  /** The task's next turn, once the workers have been freed for it, or else set to a search. */
  async prepareTurn(task: Task<Instance, Solution>): Promise<Choice<Instance, Solution> | undefined> {
    const choices = nextTurns(task, this.methods);
    const [first] = choices;
    if (!first) return undefined;
    const needsWorkers = first.method.usesWorkers?.(task);
    if (!this.underWay) {
      if (!needsWorkers) this.start(task, choices.slice(1));
    } else if (needsWorkers || this.underWay.hasEnded || this.underWay.method === first.method) {
      await this.pause();
      return this.prepareTurn(task);
    }
    return { ...first, hasCompany: this.underWay !== undefined };
  }

  /** Resolves when the search has entered its state in the records. It throws the search's error. */
  async pause(): Promise<void> {
    const { underWay } = this;
    this.underWay = undefined;
    underWay?.recall();
    await underWay?.ended;
  }

  private start(task: Task<Instance, Solution>, choices: readonly Choice<Instance, Solution>[]): void {
    const { run, remote } = task.context;
    // Under a node limit, two methods at once could both use it up.
    if ((run.threads === 1 && !remote) || run.nodeLimit < Infinity) return;
    const secondsOf = (method: object): number => this.seconds.get(method) ?? FIRST_SECONDS;
    const [search] = choices
      .filter(({ method, turn }) => turn.state && method.usesWorkers?.(task))
      .sort((a, b) => secondsOf(a.method) / a.weight - secondsOf(b.method) / b.weight);
    if (!search) return;
    const { method, turn } = search;
    const startedAt = run.seconds;
    let recall = (): void => {};
    const alongside = new Promise<void>((resolve) => {
      recall = resolve;
    });
    const ended = takeTurn(task, { ...search, turn: { ...turn, effort: 0, alongside } });
    const underWay = { method, recall, ended, hasEnded: false };
    const end = (): void => {
      underWay.hasEnded = true;
      this.seconds.set(method, secondsOf(method) + run.seconds - startedAt);
    };
    ended.then(end, end);
    this.underWay = underWay;
  }
}
