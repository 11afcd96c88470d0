// The OptServer's REST interface, used as MOSEK's own asynchronous client uses it: submit, start, poll, and break.
import { BackendError, type Run } from '../../src/backend/index.js';

export interface ServerSettings {
  readonly url: string;
  readonly accessToken?: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly requestTimeout: number;
}

/** A finished job: its solution file, and MOSEK's reason for stopping. */
export interface Answer {
  readonly body: string;
  readonly termination: string;
}

interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: string;
}

/** Codes that start so only say why the solver stopped. */
export const TERMINATION = 'MSK_RES_TRM_';

const JSON_TASK = 'application/x-mosek-jtask';
const NO_SOLUTION_YET = 204;
const LONGEST_POLL_MS = 200;

/** How long a job that is to stop may take to hand over its best solution. */
const GRACE_MS = { interrupted: 700, timeLimit: 2000 } as const;
const BREAK_TIMEOUT_MS = 250;

/** A busy or restarting server, or a proxy before it, answers so while the job runs on. */
const PASSING_STATUSES = [408, 429, 502, 503, 504];
/** The pauses before a poll is repeated double from the first: about six seconds in all. */
const RETRY = { firstPauseMs: 50, times: 7 } as const;

/** A failure that may be gone on the next try. */
class PassingError extends BackendError {}

export class OptServer {
  // Private at run time too, so that printing a back end shows no secret.
  readonly #settings: ServerSettings;

  constructor(settings: ServerSettings) {
    this.#settings = settings;
  }

  async version(): Promise<string> {
    const version = (await this.request('version')).body.trim();
    if (/^\d[\w./ -]{0,60}$/.test(version)) return version;
    throw this.error(`does not answer with a version, but with "${this.excerpt(version)}"`);
  }

  /** Nothing when the run ended before the server had an answer. */
  async solve(task: string, run: Run): Promise<Answer | undefined> {
    const { signal, release } = afterGrace(run);
    try {
      const submitted = await this.request('submit', { 'Content-Type': JSON_TASK }, signal, task);
      const token = submitted.headers.get('X-Mosek-Job-Token');
      if (!token) throw this.error('accepted the task but sent no job token');
      return this.answerOf(await this.runJob({ 'X-Mosek-Job-Token': token }, run, signal));
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      release();
    }
  }

  private async runJob(job: Record<string, string>, run: Run, signal: AbortSignal): Promise<Reply> {
    let breaking: Promise<unknown> | undefined;
    // A failed break changes nothing for the caller, who is leaving anyway.
    const stopJob = (): Promise<unknown> => {
      breaking ??= this.request('break', job, AbortSignal.timeout(BREAK_TIMEOUT_MS)).catch(() => undefined);
      return breaking;
    };
    try {
      await this.request('solve-background', job, signal);
      for (let pause = 1; ; pause = Math.min(1.5 * pause, LONGEST_POLL_MS)) {
        const reply = await this.poll(job, signal);
        if (reply.status !== NO_SOLUTION_YET) return reply;
        if (run.stopReason()) await stopJob();
        await sleep(breaking ? 20 : pause, signal);
      }
    } catch (error) {
      await stopJob();
      throw error;
    }
  }

  /** Only this request is repeated: it changes nothing on the server, and giving up on it cancels the job. */
  private async poll(job: Record<string, string>, signal: AbortSignal): Promise<Reply> {
    for (let failures = 0; ; failures++) {
      try {
        return await this.request('solution', { ...job, Accept: JSON_TASK }, signal);
      } catch (error) {
        if (!(error instanceof PassingError) || failures === RETRY.times || signal.aborted) throw error;
        await sleep(RETRY.firstPauseMs * 2 ** failures, signal);
      }
    }
  }

  private answerOf({ headers, body }: Reply): Answer {
    const code = headers.get('X-Mosek-Res-Code') ?? 'MSK_RES_OK';
    if (code.startsWith(TERMINATION)) return { body, termination: this.excerpt(code) };
    if (code !== 'MSK_RES_OK') throw this.error(`${diagnose(code)} (${this.excerpt(`${code} ${body}`)})`);
    return { body, termination: this.excerpt(headers.get('X-Mosek-Trm-Code') ?? code) };
  }

  private async request(
    command: string,
    own: Record<string, string> = {},
    signal?: AbortSignal,
    body?: string,
  ): Promise<Reply> {
    const { url, accessToken, headers: extra, requestTimeout } = this.#settings;
    const headers = new Headers(extra);
    if (accessToken) headers.set('X-Mosek-Access-Token', accessToken);
    for (const [name, value] of Object.entries(own)) headers.set(name, value);
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, 1000 * requestTimeout);
    signal?.addEventListener('abort', abort);
    let reply: Reply;
    try {
      signal?.throwIfAborted();
      // A redirect would carry the token and the model to an address that the user never gave.
      const init = {
        method: body ? 'POST' : 'GET',
        headers,
        body,
        signal: controller.signal,
        redirect: 'manual',
      } as const;
      const response = await fetch(`${url.replace(/\/+$/, '')}/api/v1/${command}`, init);
      reply = { status: response.status, headers: response.headers, body: await response.text() };
    } catch (error) {
      if (controller.signal.aborted) throw this.error(`did not answer "${command}" within ${requestTimeout} s`);
      const { cause = error } = error as Error;
      const { message, code } = cause as NodeJS.ErrnoException;
      throw this.error(`cannot be reached: ${this.excerpt(message || String(code))}`, PassingError);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
    if (reply.status >= 200 && reply.status < 300) return reply;
    const code = reply.headers.get('X-Mosek-Res-Code') ?? '';
    const detail = this.excerpt(`HTTP ${reply.status} ${code} ${reply.body}`);
    const kind = PASSING_STATUSES.includes(reply.status) ? PassingError : BackendError;
    throw this.error(`${diagnose(code, reply.status)} on "${command}" (${detail})`, kind);
  }

  private error(fault: string, Kind = BackendError): BackendError {
    return new Kind(`the OptServer at ${this.#settings.url} ${fault}`);
  }

  /** Text from the server, on one short line and without any secret that it may have echoed. */
  private excerpt(text: string): string {
    const { accessToken = '', headers } = this.#settings;
    // Word by word, since the echo of "Bearer xyz" may be "xyz" alone.
    const words = Object.values(headers).flatMap((value) => [value.trim(), ...value.split(/\s+/)]);
    const secrets = [accessToken.trim(), ...words.filter((word) => word.length > 3)].filter(Boolean);
    const hidden = secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
    return hidden
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, 200);
  }
}

function diagnose(code: string, status?: number): string {
  if (/LICENSE|FLEXLM/.test(code)) return 'has no usable MOSEK licence';
  if (status === 401 || status === 403) return 'refused access; check the access token';
  if (status !== undefined && status < 400) return 'sent a redirect, which is not followed,';
  return 'failed';
}

/** Ends early on the signal. */
function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal.addEventListener('abort', wake);
  });
}

/** A signal that fires a little after the run's time limit or abort. */
function afterGrace(run: Run): { signal: AbortSignal; release: () => void } {
  const controller = new AbortController();
  let stoppedAt: number | undefined;
  const watch = setInterval(() => {
    if (!run.stopReason()) return;
    stoppedAt ??= performance.now();
    const grace = run.signal?.aborted ? GRACE_MS.interrupted : GRACE_MS.timeLimit;
    if (performance.now() - stoppedAt >= grace) controller.abort();
  }, 20);
  return { signal: controller.signal, release: () => clearInterval(watch) };
}
