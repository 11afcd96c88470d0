import { byLines } from '../../support/log-lines.js';
import type { Host } from '../protocol.js';
import type { Pointer } from './api.js';
import { fromScip } from './constants.js';
import type { Instance } from './instance.js';

const REPORT_INTERVAL_MS = 100;

/**
 * An event handler that reports progress and stops on request. It copies itself into the sub-solvers of SCIP's
 * heuristics, which do not notice when their parent is interrupted.
 */
export function includeMonitor(instance: Instance, stopped: () => boolean, host: Host): void {
  const { api } = instance;
  const { nodeSolved, lpSolved, bestSolution } = api.dialect.events;
  const report = progressReporter(instance, host);
  const execute = instance.callback('ptr ptr ptr ptr', (scip: Pointer) => {
    if (stopped()) api.interruptSolve(scip);
    else if (scip === instance.scip) report();
  });
  const subscribe = instance.callback('ptr ptr', (scip: Pointer, handler: Pointer) =>
    api.catchEvent(scip, nodeSolved | lpSolved | bestSolution, handler, null, null),
  );
  const include = (scip: Pointer): void => {
    const handler = instance.make((slot) => api.includeEventhdlrBasic(scip, slot, 'cutwork', '', execute, null));
    api.setEventhdlrInit(scip, handler, subscribe);
    api.setEventhdlrCopy(scip, handler, copy);
  };
  const copy = instance.callback('ptr ptr', include);
  include(instance.scip);
}

/** Sends what SCIP would print to the host. */
export function includeLog(instance: Instance, host: Host): void {
  const { api, scip } = instance;
  const print = byLines(host.log);
  const receive = instance.callback('ptr ptr str', (_handler: Pointer, _file: Pointer, text: string | null) =>
    print(text ?? ''),
  );
  const handler = instance.make((slot) =>
    api.messagehdlrCreate(slot, 0, null, 0, receive, receive, receive, null, null),
  );
  api.setMessagehdlr(scip, handler);
  api.messagehdlrRelease(instance.reference(handler));
}

function progressReporter({ api, scip }: Instance, host: Host): () => void {
  let reportedAt = -Infinity;
  let reportedObjective: number | null = null;
  return () => {
    const best = api.getBestSol(scip);
    const objective = best ? api.getSolOrigObj(scip, best) : null;
    if (objective === reportedObjective && performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
    reportedAt = performance.now();
    reportedObjective = objective;
    host.report(objective, fromScip(api.getDualbound(scip)), api.getNTotalNodes(scip));
  };
}
