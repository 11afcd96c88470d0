const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
const element = (id) => document.getElementById(id);

function show(state) {
  for (const key of ['status', 'objective', 'bound', 'nodes', 'seconds', 'backend']) {
    const value = state[key] ?? '-';
    element(`out-${key}`).textContent = typeof value === 'number' ? Number(value.toFixed(3)) : value;
  }
  const running = state.status === 'running';
  element('cut').disabled = running;
  element('bound').disabled = running;
  element('stop').disabled = !running;
}

for (const task of ['cut', 'bound']) {
  element(task).onclick = () => {
    show({ status: 'running' });
    worker.postMessage({ task, side: element('side').valueAsNumber });
  };
}
element('stop').onclick = () => worker.postMessage({ task: 'stop' });
worker.onmessage = ({ data }) => show(data);
