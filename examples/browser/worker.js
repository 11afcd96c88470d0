import { bound, connectedCut } from 'cutwork';
import Graph from 'graphology';

function torus(side) {
  const graph = new Graph({ type: 'undirected' });
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      graph.mergeEdge(`${row},${column}`, `${(row + 1) % side},${column}`);
      graph.mergeEdge(`${row},${column}`, `${row},${(column + 1) % side}`);
    }
  }
  return graph;
}

const tasks = {
  // The default preset would settle a small torus without ever calling HiGHS.
  cut: (graph, options) => connectedCut(graph, { ...options, k: 2, preset: 'paper' }),
  bound: (graph, options) => bound(graph, { ...options, problem: 'stable-set' }),
};

let controller;

// A solve lets the event loop turn, so the message to stop arrives while it runs.
self.onmessage = async ({ data: { task, side } }) => {
  if (task === 'stop') return controller?.abort();
  controller = new AbortController();
  const onProgress = (progress) => self.postMessage({ status: 'running', ...progress });
  try {
    self.postMessage(await tasks[task](torus(side), { signal: controller.signal, onProgress }));
  } catch (error) {
    self.postMessage({ status: `failed: ${error.message}` });
  }
};
