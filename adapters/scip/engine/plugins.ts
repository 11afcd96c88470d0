// The four optional kinds of plug-in, each as the SCIP plug-in of the same kind. All run at every node, before SCIP's own.
import type { Child } from '../../../src/backend/index.js';
import type { Host } from '../protocol.js';
import type { Pointer } from './api.js';
import { HEURISTIC_AFTER_LP_LOOP, LP_OPTIMAL, Outcome, PROPAGATE_BEFORE_LP } from './constants.js';
import type { Instance } from './instance.js';
import type { Nodes } from './nodes.js';
import { setParameters } from './parameters.js';

const NAME = 'cutwork';
const PRIORITY = 10_000_000;

export function includeSeparator(instance: Instance, nodes: Nodes, host: Host): void {
  const { api, scip } = instance;
  const execute = instance.deciding(
    'ptr ptr result bool int',
    Outcome.didNotRun,
    (_scip, _separator, _result, allowLocal) => {
      if (!hasLpOptimum(instance)) return Outcome.didNotRun;
      const cuts = host.separate(instance.values(null), nodes.current()).filter((cut) => allowLocal || !cut.local);
      if (cuts.length === 0) return Outcome.didNotFind;
      return cuts.every((cut) => instance.addCut(cut, false)) ? Outcome.separated : Outcome.cutoff;
    },
  );
  instance.make((slot) => api.includeSepaBasic(scip, slot, NAME, '', PRIORITY, 1, 1, 0, 0, execute, null, null));
  setParameters(instance, { [`separating/${NAME}/expbackoff`]: 1 });
}

export function includePropagator(instance: Instance, nodes: Nodes, host: Host): void {
  const { api, scip } = instance;
  const infeasible = new Uint32Array(1);
  const tightened = new Uint32Array(1);
  const execute = instance.deciding('ptr ptr int result', Outcome.didNotRun, () => {
    // Probing makes trial nodes by the thousand, and they are no part of the search tree.
    if (api.inProbing(scip)) return Outcome.didNotRun;
    const changes = host.propagate(nodes.current());
    if (changes === 'infeasible') return Outcome.cutoff;
    let outcome: Outcome = Outcome.didNotFind;
    for (const { column, lower, upper } of changes) {
      for (const [tighten, bound] of [
        [api.tightenVarLb, lower],
        [api.tightenVarUb, upper],
      ] as const) {
        if (!Number.isFinite(bound)) continue;
        tighten(scip, nodes.variables[column], bound, 1, infeasible, tightened);
        if (infeasible[0]) return Outcome.cutoff;
        if (tightened[0]) outcome = Outcome.reducedDomain;
      }
    }
    return outcome;
  });
  instance.make((slot) =>
    api.includePropBasic(scip, slot, NAME, '', PRIORITY, 1, 0, PROPAGATE_BEFORE_LP, execute, null),
  );
}

export function includeBranchingRule(instance: Instance, nodes: Nodes, host: Host): void {
  const { api, scip } = instance;
  const execute = instance.deciding('ptr ptr bool result', Outcome.didNotRun, () => {
    if (!hasLpOptimum(instance)) return Outcome.didNotRun;
    const children = host.branch(instance.values(null), nodes.current());
    if (!children) return Outcome.didNotRun;
    // Earlier children get the higher priority.
    for (const [position, child] of children.entries()) addChild(instance, nodes, child, -position);
    return children.length > 0 ? Outcome.branched : Outcome.cutoff;
  });
  const rule = instance.make((slot) => api.includeBranchruleBasic(scip, slot, NAME, '', PRIORITY, -1, 1, null));
  api.setBranchruleExecLp(scip, rule, execute);
}

function addChild(instance: Instance, nodes: Nodes, { bounds, rows }: Child, priority: number): void {
  const { api, scip } = instance;
  const node = instance.make((slot) => api.createChild(scip, slot, priority, api.getLocalTransEstimate(scip)));
  for (const { column, lower, upper } of bounds) {
    const variable = nodes.variables[column];
    if (lower > api.varGetLbLocal(variable)) api.chgVarLbNode(scip, node, variable, lower);
    if (upper < api.varGetUbLocal(variable)) api.chgVarUbNode(scip, node, variable, upper);
  }
  for (const row of rows) instance.addConstraint(instance.terms(row), row, 'branching', node);
  nodes.remember(node, rows);
}

export function includeHeuristic(instance: Instance, nodes: Nodes, host: Host): void {
  const { api, scip } = instance;
  const execute = instance.deciding(
    'ptr ptr int bool result',
    Outcome.didNotRun,
    (_scip, heuristic: Pointer, _timing, nodeInfeasible) => {
      if (nodeInfeasible || !hasLpOptimum(instance)) return Outcome.didNotRun;
      const point = host.suggest(instance.values(null), nodes.current(), instance.incumbent());
      return point && instance.addSolution(point, heuristic) ? Outcome.foundSolution : Outcome.didNotFind;
    },
  );
  const letter = NAME.charCodeAt(0);
  instance.make((slot) =>
    api.includeHeurBasic(scip, slot, NAME, '', letter, PRIORITY, 1, 0, -1, HEURISTIC_AFTER_LP_LOOP, 0, execute, null),
  );
}

function hasLpOptimum({ api, scip }: Instance): boolean {
  return api.hasCurrentNodeLP(scip) !== 0 && api.getLPSolstat(scip) === LP_OPTIMAL;
}
