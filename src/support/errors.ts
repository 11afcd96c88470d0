/** A bad file, model, graph or option. The message names the cause; the command line exits with 2. */
export class InputError extends Error {
  /** Tells the kinds of error apart. */
  override readonly name: string = 'InputError';
}

/** A back end is missing, failed, or gave an answer that did not pass the check; the command line exits with 1. */
export class BackendError extends Error {
  /** Tells the kinds of error apart. */
  override readonly name: string = 'BackendError';
}

/** A plug-in broke its contract, for instance by removing the solution given as `knownSolution`. */
export class PluginError extends Error {
  /** Tells the kinds of error apart. */
  override readonly name: string = 'PluginError';
  /** The name of the plug-in at fault. */
  readonly plugin: string;

  /** `fault` continues the sentence that starts with the plug-in's name. */
  constructor(plugin: string, fault: string) {
    super(`plug-in "${plugin}" ${fault}`);
    this.plugin = plugin;
  }
}

const ERROR_NAMES = ['InputError', 'BackendError', 'PluginError'];

/** Goes by name, not class: a project's adapter may use another copy of cutwork than the command line does. */
export function isCutworkError(error: unknown): error is Error {
  return error instanceof Error && ERROR_NAMES.includes(error.name);
}
