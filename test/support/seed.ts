import fc from 'fast-check';

// Property tests repeat exactly; CUTWORK_TEST_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.CUTWORK_TEST_SEED ?? 1) });
