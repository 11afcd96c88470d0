// Saving a search, and taking it up again. What is saved is the search's business; here it gets its envelope.
import * as z from 'zod';
import { InputError } from '../support/errors.js';
import { digest, fromText, toText } from '../support/plain-data.js';

/** A search that can be resumed. It is plain JSON, and must be handed back unchanged. */
export interface Checkpoint {
  /** Tells it from other files. */
  readonly format: 'cutwork-checkpoint';
  /** Of the format. */
  readonly version: 1;
  /** Stands for the problem and the options that define it. */
  readonly fingerprint: string;
  /** Value of the best solution in it. */
  readonly objective: number | null;
  /** A valid bound. */
  readonly bound: number | null;
  /** Search nodes so far, those of earlier runs included. */
  readonly nodes: number;
  /** The first run's, which all later ones keep. */
  readonly seed: number;
  /** The search, in a form of its own. */
  readonly state: string;
  /** Stands for all of the above. */
  readonly checksum: string;
}

/** How a solve saves its search, and resumes one. */
export interface CheckpointOptions {
  /** Goes on from here. The problem and the options that define it must be the same; limits and threads may differ. */
  readonly checkpoint?: Checkpoint;
  /** Called at intervals and when the solve ends, one call at a time. */
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void | Promise<void>;
  /** Seconds between two calls of `onCheckpoint`. Default 30. */
  readonly checkpointInterval?: number;
}

export const checkpointOptionsShape = {
  checkpoint: z.custom<Checkpoint>().optional(),
  onCheckpoint: z
    .custom<CheckpointOptions['onCheckpoint']>((value) => typeof value === 'function', { error: 'expected a function' })
    .optional(),
  checkpointInterval: z.number().positive().optional(),
};

const VERSION = 1;
const DEFAULT_INTERVAL = 30;
/** The wait for the next checkpoint is at least this many times what the last one took, so saving costs under 3%. */
const WAIT_PER_SAVE = 40;
/** Warm starts beyond this many bytes are left out. Their nodes start cold. */
const WARM_START_BYTES = 5e6;
const LONGEST_TIMER_MS = 0x7fffffff;

const envelopeSchema = z.object({
  fingerprint: z.string(),
  objective: z.number().nullable(),
  bound: z.number().nullable(),
  nodes: z.number(),
  seed: z.int(),
  state: z.string(),
  checksum: z.string(),
});

/** What a search has to say of itself. `state` is plain data. */
export type Snapshot<State> = Pick<Checkpoint, 'objective' | 'bound' | 'nodes'> & { readonly state: State };

/** The checkpoints of one solve. */
export class Checkpoints<State> {
  readonly seed: number;
  /** Where to go on from. */
  readonly resumed: Snapshot<State> | undefined;
  private readonly fingerprint: string;
  private failure: { error: unknown } | undefined;

  /** None unless the options ask for them. `identity` gives the plain data that defines the problem. */
  static of<State>(
    options: CheckpointOptions & { readonly seed?: number },
    identity: () => unknown,
  ): Checkpoints<State> | undefined {
    return options.checkpoint !== undefined || options.onCheckpoint ? new Checkpoints(options, identity()) : undefined;
  }

  private constructor(
    private readonly options: CheckpointOptions & { readonly seed?: number },
    identity: unknown,
  ) {
    this.fingerprint = digest(toText(identity));
    const saved = options.checkpoint === undefined ? undefined : checked(options.checkpoint, this.fingerprint);
    this.seed = saved?.seed ?? options.seed ?? 0;
    this.resumed = saved && { ...saved, state: fromText(saved.state) as State };
  }

  /** Saves at intervals while `search` runs, whenever the event loop turns, and once more when it has ended. */
  async during<Answer>(search: () => Promise<Answer>, snapshot: () => Snapshot<State>): Promise<Answer> {
    const { onCheckpoint, checkpointInterval = DEFAULT_INTERVAL } = this.options;
    if (!onCheckpoint) return search();
    let saving = Promise.resolve();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isOver = false;
    const saveLater = (leastMs: number): void => {
      if (isOver) return;
      timer = setTimeout(saveNow, Math.min(LONGEST_TIMER_MS, Math.max(1000 * checkpointInterval, leastMs)));
    };
    const save = async (): Promise<void> => {
      const startedAt = performance.now();
      const saved = onCheckpoint(this.seal(snapshot()));
      // Only the time that kept the thread busy counts: the search goes on while a file is written.
      const busyMs = performance.now() - startedAt;
      await saved;
      saveLater(WAIT_PER_SAVE * busyMs);
    };
    const saveNow = (): void => {
      saving = save().catch((error: unknown) => {
        this.failure = { error };
      });
    };
    saveLater(0);
    try {
      const answer = await search();
      isOver = true;
      await saving;
      this.throwIfFailed();
      await save();
      return answer;
    } finally {
      isOver = true;
      clearTimeout(timer);
    }
  }

  /** A search calls this now and then, so that it does not run on for hours unsaved. */
  throwIfFailed(): void {
    if (this.failure) throw this.failure.error;
  }

  private seal({ objective, bound, nodes, state }: Snapshot<State>): Checkpoint {
    const { fingerprint, seed } = this;
    const content = { fingerprint, objective, bound, nodes, seed, state: toText(state, WARM_START_BYTES) };
    return { format: 'cutwork-checkpoint', version: VERSION, ...content, checksum: checksumOf(content) };
  }
}

function checksumOf({
  fingerprint,
  objective,
  bound,
  nodes,
  seed,
  state,
}: Omit<Checkpoint, 'format' | 'version' | 'checksum'>): string {
  return digest(`${[fingerprint, objective, bound, nodes, seed]},${digest(state)}`);
}

function checked(checkpoint: Checkpoint, fingerprint: string): z.output<typeof envelopeSchema> {
  if (checkpoint?.format !== 'cutwork-checkpoint') throw new InputError('the checkpoint is not one of cutwork');
  if (checkpoint.version !== VERSION) {
    throw new InputError(`the checkpoint has format version ${checkpoint.version}, and this cutwork reads ${VERSION}`);
  }
  const { data } = envelopeSchema.safeParse(checkpoint);
  if (!data || data.checksum !== checksumOf(data)) throw new InputError('the checkpoint is damaged');
  if (data.fingerprint !== fingerprint) {
    throw new InputError('the checkpoint belongs to another problem, or to other options of this one');
  }
  return data;
}
