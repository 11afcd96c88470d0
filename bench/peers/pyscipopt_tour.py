"""examples/tour.js through PySCIPOpt, timing its callbacks.

Usage: pyscipopt_tour.py DISTANCES_JSON tour|reading REPEATS. Prints [{"objective", "calls", "seconds"}, ...].
With `reading`, the plug-in only reads every variable.
"""
import json
import sys
import time

from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum


def violated_groups(order, links):
    group, slack = list(range(order)), [0.0] * order
    for _ in range(order - 2):
        if not links:
            return
        (u, v), x = max(links.items(), key=lambda link: link[1])
        merged = {}
        for (a, b), weight in links.items():
            a, b = u if a == v else a, u if b == v else b
            if a != b:
                key = (a, b) if a > b else (b, a)
                merged[key] = merged.get(key, 0) + weight
        links = merged
        group = [u if label == v else label for label in group]
        slack[u] += slack[v] + 1 - x
        if slack[u] < -1e-6:
            small = 2 * group.count(u) <= order
            yield [city for city in range(order) if (group[city] == u) == small]


def timed(callback):
    def wrapper(self, *args):
        started = time.perf_counter()
        result = callback(self, *args)
        self.seconds += time.perf_counter() - started
        self.calls += 1
        return {"result": result}

    return wrapper


class Subtours(Conshdlr):
    def __init__(self, order, used, separating):
        self.order, self.used, self.separating = order, used, separating
        self.calls, self.seconds = 0, 0.0

    def rows(self, solution):
        value = self.model.getSolVal
        links = {edge: x for edge, variable in self.used.items() if (x := value(solution, variable)) > 1e-9}
        groups = violated_groups(self.order, links) if self.separating else []
        return [([self.used[u, v] for u in group for v in group if v < u], len(group) - 1) for group in groups]

    def enforce(self):
        rows = self.rows(None)
        for variables, side in rows:
            self.model.addCons(quicksum(variables) <= side, removable=True)
        return SCIP_RESULT.CONSADDED if rows else SCIP_RESULT.FEASIBLE

    @timed
    def conscheck(self, constraints, solution, *flags):
        return SCIP_RESULT.INFEASIBLE if self.rows(solution) else SCIP_RESULT.FEASIBLE

    @timed
    def consenfolp(self, *unused):
        return self.enforce()

    @timed
    def consenfops(self, *unused):
        return self.enforce()

    @timed
    def conssepalp(self, *unused):
        model, rows = self.model, self.rows(None)
        for variables, side in rows:
            row = model.createEmptyRowUnspec(lhs=None, rhs=side, local=False)
            model.cacheRowExtensions(row)
            for variable in variables:
                model.addVarToRow(row, variable, 1)
            model.flushRowExtensions(row)
            model.addCut(row)
            model.addPoolCut(row)
            model.releaseRow(row)
        return SCIP_RESULT.SEPARATED if rows else SCIP_RESULT.DIDNOTFIND

    def conslock(self, constraint, locktype, positive, negative):
        for variable in self.used.values():
            self.model.addVarLocksType(variable, locktype, positive + negative, positive + negative)


def solve(distance, separating):
    model, order = Model(), len(distance)
    model.hideOutput()
    model.setParams({"misc/allowstrongdualreds": False, "misc/usesymmetry": 0, "presolving/donotmultaggr": True})
    used = {(u, v): model.addVar(vtype="B", obj=distance[u][v]) for u in range(order) for v in range(u)}
    for city in range(order):
        model.addCons(quicksum(variable for edge, variable in used.items() if city in edge) == 2)
    handler = Subtours(order, used, separating)
    model.includeConshdlr(
        handler, "subtours", "", sepapriority=10_000_000, enfopriority=-5_000_000, chckpriority=-5_000_000, sepafreq=1
    )
    model.addPyCons(model.createCons(handler, "subtours"))
    model.optimize()
    return {"objective": model.getObjVal(), "calls": handler.calls, "seconds": handler.seconds}


path, mode, repeats = sys.argv[1:]
with open(path) as file:
    distances = json.load(file)
print(json.dumps([solve(distances, mode == "tour") for _ in range(int(repeats))]))
