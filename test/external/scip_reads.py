"""Solves model files with SCIP's own readers. Reads [{"format", "text"}, ...] and prints [optimum or status, ...]."""
import json
import pathlib
import sys
import tempfile

from pyscipopt import Model


def solve(file):
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "model." + file["format"])
        path.write_text(file["text"], encoding="utf-8")
        model = Model()
        model.hideOutput()
        model.readProblem(str(path))
    model.optimize()
    return model.getObjVal() if model.getStatus() == "optimal" else model.getStatus()


json.dump([solve(file) for file in json.load(sys.stdin)], sys.stdout)
