// Each adapter here has one fault that a real one could have, and the case named beside it must notice.
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { highs } from '../../adapters/highs/index.js';
import {
  type Backend,
  type EngineResult,
  type Formulation,
  type IncrementalLp,
  Run,
  type SdpResult,
} from '../../src/backend/index.js';
import { runConformance } from '../../src/conformance/index.js';
import { withColumns } from '../../src/model/formulation.js';
import { callbackEngine } from './callback-engine.js';

const { solveMilp, openLp, version } = highs() as Required<Backend>;
const { solveSdp } = builtinSdp() as Required<Backend>;

const milp = (solve: Backend['solveMilp']): Backend => ({ name: 'broken', version, solveMilp: solve });
const sdp = (solve: Backend['solveSdp']): Backend => ({ name: 'broken', version, solveSdp: solve });
const misreading = (change: (formulation: Formulation) => Formulation) =>
  milp((formulation, request) => solveMilp(change(formulation), request));
const misreporting = (change: (result: EngineResult) => Partial<EngineResult>) =>
  milp((formulation, request) => solveMilp(formulation, request).then((result) => ({ ...result, ...change(result) })));
const misreportingSdp = (change: (result: SdpResult) => Partial<SdpResult>) =>
  sdp((formulation, request) => solveSdp(formulation, request).then((result) => ({ ...result, ...change(result) })));
const rerunning = (options: (run: Run) => ConstructorParameters<typeof Run>[0]) =>
  milp((formulation, { run }) => solveMilp(formulation, { run: new Run(options(run)) }));

function incremental(replace: (lp: IncrementalLp) => Partial<IncrementalLp>): Backend {
  return {
    name: 'broken',
    version,
    async openLp(formulation) {
      const lp = await openLp(formulation);
      const replaced = replace(lp);
      return new Proxy(lp, { get: (_, key) => Reflect.get(replaced, key) ?? Reflect.get(lp, key)?.bind(lp) });
    },
  };
}

const negated = (values?: Float64Array) => values?.map((value) => -value);

const BROKEN: [fault: string, caughtBy: string, backend: Backend][] = [
  ['always minimises', 'lp/maximum', misreading((formulation) => ({ ...formulation, sense: 'minimize' }))],
  ['leaves the offset out of its bound', 'milp/offset', misreading((formulation) => ({ ...formulation, offset: 0 }))],
  [
    'takes free variables for non-negative',
    'lp/free-variable',
    misreading((each) => withColumns(each, { lower: each.columns.lower.map((low) => (low === -Infinity ? 0 : low)) })),
  ],
  [
    'takes 1e9 for infinity',
    'lp/unbounded',
    misreading((each) => withColumns(each, { upper: each.columns.upper.map((high) => Math.min(high, 1e9)) })),
  ],
  [
    'ignores integrality',
    'milp/knapsack',
    misreading((each) => withColumns(each, { integer: each.columns.integer.map(() => 0) })),
  ],
  [
    'drops the lower side of a range',
    'lp/ranged-row',
    misreading((each) => ({ ...each, rows: { ...each.rows, lower: each.rows.lower.map(() => -Infinity) } })),
  ],
  ['flips the sign of duals', 'duals/maximum', misreporting(({ duals }) => ({ duals: negated(duals) }))],
  [
    'parses nine digits from a report',
    'numbers/all-digits',
    misreporting(({ values }) => ({ values: values?.map((value) => Number(value.toPrecision(9))) })),
  ],
  ['calls a stopped search optimal', 'limits/time', misreporting(() => ({ status: 'optimal', bound: undefined }))],
  [
    'gives its objective as the bound',
    'limits/nodes',
    misreporting(({ values }) => ({ bound: 1000 - (values?.slice(50).reduce((a, b) => a + b) ?? 1) })),
  ],
  [
    'calls unbounded models infeasible',
    'lp/unbounded',
    misreporting(({ status }) => ({ status: status.endsWith('unbounded') ? 'infeasible' : status })),
  ],
  ["keeps the engine's default gap", 'milp/no-default-gap', rerunning(() => ({ gap: 1e-4 }))],
  ['ignores the signal', 'limits/abort', rerunning(() => ({ timeLimit: 0.4 }))],
  ['ignores the node limit', 'limits/nodes', rerunning(() => ({ timeLimit: 0.2 }))],
  [
    'goes on after a refused solution',
    'milp/refused-solution',
    milp((formulation, { run, accepts }) => {
      const inline = new Run({ nodeLimit: run.nodeLimit });
      return solveMilp(formulation, { run: inline, accepts: (values) => accepts?.(values) || true });
    }),
  ],
  [
    'negates its tableau rows',
    'incremental/tableau',
    incremental((lp) => ({ tableauRow: (column) => negated(lp.tableauRow?.(column)) })),
  ],
  [
    'takes any cutoff for reached',
    'incremental/cutoff',
    incremental((lp) => ({
      solve: (limits) => (limits.cutoff ? { status: 'limit', cutOff: true } : lp.solve(limits)),
    })),
  ],
  ['declares SDPs but cannot solve them', 'sdp/theta', sdp(() => Promise.reject(new Error('not implemented')))],
  ['flips the sign of SDP duals', 'sdp/duals', misreportingSdp(({ duals }) => ({ duals: negated(duals) }))],
  [
    'counts off-diagonal entries twice',
    'sdp/off-diagonal',
    sdp((each, request) =>
      solveSdp(
        {
          ...each,
          rows: {
            ...each.rows,
            value: each.rows.value.map((value, term) => (each.rows.index[term] === 1 ? 2 * value : value)),
          },
        },
        request,
      ),
    ),
  ],
  ['never removes rows', 'incremental/remove-rows', incremental(() => ({ removeRows() {} }))],
  [
    'ignores new bounds after the first',
    'incremental/bounds',
    incremental((lp) => {
      let calls = 0;
      return { setBounds: (...args) => calls++ === 0 && lp.setBounds(...args) };
    }),
  ],
  [
    'reuses its arrays',
    'incremental/own-arrays',
    incremental((lp) => {
      const values = new Float64Array(2);
      return {
        solve(limits) {
          const answer = lp.solve(limits);
          if (answer.status === 'optimal') values.set(answer.values);
          return { ...answer, values };
        },
      };
    }),
  ],
  ['never asks lazy constraints', 'lazy/survives-presolve', callbackEngine(() => ({ lazy: () => [] }))],
  [
    'makes local cuts global',
    'cuts/local-row',
    callbackEngine(({ separate }) => ({
      separate: (...args) => separate(...args).map((cut) => ({ ...cut, local: false })),
    })),
  ],
  [
    'drops the cuts it is given',
    'cuts/tighten-root',
    callbackEngine(({ separate }) => ({ separate: (...args) => separate(...args).slice(0, 0) })),
  ],
  [
    'drops fixings',
    'propagator/fixings-apply',
    callbackEngine(({ propagate }) => ({ propagate: (node) => propagate(node) && [] })),
  ],
  [
    'does not prune infeasible nodes',
    'propagator/infeasible-prunes',
    callbackEngine(({ propagate }) => ({ propagate: (node) => propagate(node) && [] })),
  ],
  ['makes fixings global', 'propagator/local-fixings', callbackEngine(undefined, 'fixings')],
  [
    'shows 1e20 for infinity',
    'propagator/sees-node',
    callbackEngine(({ propagate }) => ({
      propagate: (node) => propagate({ ...node, upper: node.upper.map((high) => Math.min(high, 1e20)) }),
    })),
  ],
  [
    'takes only two children',
    'branching/many-children',
    callbackEngine(({ branch }) => ({ branch: (...args) => branch(...args)?.slice(0, 2) })),
  ],
  [
    "drops children's rows",
    'branching/rows-hold',
    callbackEngine(({ branch }) => ({
      branch: (...args) => branch(...args)?.map((child) => ({ ...child, rows: [] })),
    })),
  ],
  ["makes children's rows global", 'branching/rows-stay-local', callbackEngine(undefined, 'branching-rows')],
  [
    'drops suggested solutions',
    'heuristic/solution-counts',
    callbackEngine(({ suggest }) => ({ suggest: (...args) => void suggest(...args) })),
  ],
  [
    'hides the incumbent',
    'heuristic/sees-incumbent',
    callbackEngine(({ suggest }) => ({ suggest: (point, node) => suggest(point, node, undefined) })),
  ],
  [
    "swallows a plug-in's error",
    'cuts/error',
    callbackEngine(({ separate }) => ({
      separate(...args) {
        try {
          return separate(...args);
        } catch {
          return [];
        }
      },
    })),
  ],
];

describe('the kit bites', () => {
  it.each(BROKEN)('an adapter that %s fails %s', async (_, id, backend) => {
    const { cases } = await runConformance(backend, { only: [id] });
    expect(cases).toMatchObject([{ id, status: 'failed' }]);
    expect(cases[0].reason).not.toMatch(/no answer within|is not a function|Cannot read/);
  });

  it('the callback engine passes those cases when no fault is planted', async () => {
    const only = BROKEN.filter(([, , { name }]) => name === 'callback-engine').map(([, id]) => id);
    const { cases } = await runConformance(callbackEngine(), { only });
    expect(cases.filter(({ status }) => status !== 'passed')).toEqual([]);
  });
});
