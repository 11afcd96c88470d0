"""Has MOSEK's library judge what the adapter assumes about it, without a licence.

Reads {"statuses": [{"prosta", "solsta"}, ...], "duals": [{"task", "values", "duals", "reducedCosts"}, ...],
"server": a local address, "polls": a count}. Prints whether each status is accepted, the largest dual violation of
each point, and the result code that the library's client takes from each poll.
"""
import json
import sys

import mosek


def accepts(status):
    with mosek.Task() as task:
        data = {"var": {"bk": ["lo"], "bl": [0], "bu": [1e30]}}
        try:
            task.readjsonstring(json.dumps({"Task/data": data, "Task/solutions": {"interior": {**status, "xx": [1]}}}))
        except mosek.Error:
            return False
        return True


def dual_violation(question):
    """The library wants each multiplier split by side. The part of the wrong sign then shows as a violation."""
    with mosek.Task() as task:
        task.readjsonstring(question["task"])
        kind = mosek.soltype.itr
        sign = 1 if task.getobjsense() == mosek.objsense.minimize else -1
        on_lower = lambda values: [value if sign * value > 0 else 0 for value in values]
        on_upper = lambda values: [-value if sign * value < 0 else 0 for value in values]
        duals, costs = question["duals"], question["reducedCosts"]
        task.putxx(kind, question["values"])
        task.puty(kind, duals)
        task.putslc(kind, on_lower(duals))
        task.putsuc(kind, on_upper(duals))
        task.putslx(kind, on_lower(costs))
        task.putsux(kind, on_upper(costs))
        task.updatesolutioninfo(kind)
        violations = [*task.getdviolcon(kind, range(len(duals))), *task.getdviolvar(kind, range(len(costs)))]
        return {"violation": max(violations), "dualObjective": task.getdualobj(kind)}


def poll(server):
    with mosek.Task() as task:
        try:
            code = task.asyncpoll(server, "", "job")[1]
        except mosek.Error as error:
            code = error.errno
        return str(code).split(".")[-1]


question = json.load(sys.stdin)
json.dump(
    {
        "statuses": [accepts(status) for status in question.get("statuses", [])],
        "duals": [dual_violation(each) for each in question.get("duals", [])],
        "polls": [poll(question["server"]) for _ in range(question.get("polls", 0))],
    },
    sys.stdout,
)
