import fc from 'fast-check';
import { afterEach } from 'vitest';

// Property tests repeat exactly; CUTWORK_TEST_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.CUTWORK_TEST_SEED ?? 1) });

// A run of synchronous tests would keep the runner's messages waiting until they time out.
afterEach(() => new Promise((resolve) => setImmediate(resolve)));
