export default {
  // cutwork loads its solvers on demand, which needs module workers.
  worker: { format: 'es' },
  // Pre-bundling would move HiGHS away from its .wasm file.
  optimizeDeps: { exclude: ['highs'] },
};
