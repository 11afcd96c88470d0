import { scip } from 'cutwork/scip';
import { exampleTests } from '../support/examples.js';
import { describeExternal, missingBackend } from './external.js';

describeExternal('the examples on SCIP', await missingBackend(scip()), () => exampleTests(scip()));
