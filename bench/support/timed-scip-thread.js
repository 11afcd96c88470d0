// The SCIP adapter's own thread, with a clock around each plug-in callback, from SCIP's call to the return.
import { workerData as totals } from 'node:worker_threads';
import { Instance } from '../../dist/adapters/scip/engine/instance.js';
import '../../dist/adapters/scip/worker.js';

const { deciding } = Instance.prototype;

Instance.prototype.deciding = function (parameters, fallback, decide) {
  return deciding.call(this, parameters, fallback, (...args) => {
    const startedAt = performance.now();
    const outcome = decide(...args);
    totals[0] += 1;
    totals[1] += (performance.now() - startedAt) / 1000;
    return outcome;
  });
};
