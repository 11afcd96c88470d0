// The main module of a worker thread, which serves every kind of tree search.
import { treeServer } from '../search/tree/serve.js';
import { parentPort } from '../support/node-worker.js';
import { workerSupplies } from './tree-problems.js';

const port = parentPort();
port?.on(
  'message',
  treeServer(workerSupplies(), (report) => port.postMessage(report)),
);
