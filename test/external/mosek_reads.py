"""Has MOSEK's library read JSON tasks and write solution files, neither of which needs a licence.

Reads [{"task", "scalars", "matrices", "duals"}, ...]: a task's text and a point, with matrices given in full.
Prints, for each, what the library holds, how it evaluates the point, and its solution file for that point.
"""
import json
import pathlib
import sys
import tempfile

import mosek


def name(constant):
    return str(constant).split(".")[-1]


def ranges(count, get):
    return [
        [lower if name(key) in ("lo", "ra", "fx") else None, upper if name(key) in ("up", "ra", "fx") else None]
        for key, lower, upper in map(get, range(count))
    ]


def contents(task):
    integer, real = task.getintparam, task.getdouparam
    return {
        "sense": name(task.getobjsense()),
        "variables": ranges(task.getnumvar(), task.getvarbound),
        "integer": [name(task.getvartype(j)) == "type_int" for j in range(task.getnumvar())],
        "rows": ranges(task.getnumcon(), task.getconbound),
        "orders": [task.getdimbarvarj(j) for j in range(task.getnumbarvar())],
        "start": list(task.getxx(mosek.soltype.itg)) if task.solutiondef(mosek.soltype.itg) else None,
        "parameters": {
            "seconds": real(mosek.dparam.optimizer_max_time),
            "gap": real(mosek.dparam.mio_tol_rel_gap),
            "integrality": real(mosek.dparam.mio_tol_abs_relax_int),
            "tolerances": [real(getattr(mosek.dparam, "intpnt_co_tol_" + each)) for each in ("pfeas", "dfeas", "rel_gap", "near_rel")],
            "nodes": integer(mosek.iparam.mio_max_num_relaxs),
            "iterations": integer(mosek.iparam.intpnt_max_iterations),
            "seed": integer(mosek.iparam.mio_seed),
            "threads": integer(mosek.iparam.num_threads),
        },
    }


def activity(task, kind, row):
    """The library evaluates only the objective, so the row takes its place."""
    task.putcfix(0)
    for j in range(task.getnumvar()):
        task.putcj(j, task.getaij(row, j))
    for j in range(task.getnumbarvar()):
        task.putbarcj(j, [], [])
    for position in task.getbarasparsity()[1]:
        i, j, _, stored, weights = task.getbaraidx(position)
        if i == row:
            task.putbarcj(j, stored, weights)
    return task.getprimalobj(kind)


def examine(question, folder):
    with mosek.Task() as task:
        path = pathlib.Path(folder, "task.jtask")
        path.write_text(question["task"])
        task.readdata(str(path))
        answer = contents(task)

        kind = mosek.soltype.itg if any(answer["integer"]) else mosek.soltype.itr
        task.putxx(kind, question["scalars"])
        for j, matrix in enumerate(question["matrices"]):
            order = len(matrix)
            task.putbarxj(kind, j, [matrix[row][column] for column in range(order) for row in range(column, order)])
        if kind == mosek.soltype.itr:
            task.puty(kind, question["duals"])
        path = pathlib.Path(folder, "solution.jsol")
        task.writejsonsol(str(path))
        answer["solutionFile"] = path.read_text()

        answer["objective"] = task.getprimalobj(kind)
        answer["activities"] = [activity(task, kind, row) for row in range(task.getnumcon())]
        return answer


with tempfile.TemporaryDirectory() as scratch:
    json.dump([examine(question, scratch) for question in json.load(sys.stdin)], sys.stdout)
