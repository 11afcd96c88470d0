// The `cutwork/conformance` entry point: the checks that an adapter has to pass, for any test runner or none.
export type { CaseContext, ConformanceCase } from './case.js';
export { conformanceCases } from './cases/index.js';
export { type CaseResult, type ConformanceOptions, type ConformanceReport, runConformance } from './run.js';
