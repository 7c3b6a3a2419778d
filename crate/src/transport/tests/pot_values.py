"""Writes pot_values.json: transport problems with the answers that POT gives.

Run with numpy and POT installed: python pot_values.py
"""

import json
from pathlib import Path

import numpy as np
import ot

Cloud = dict[str, np.ndarray]

random = np.random.default_rng(1)


def cloud(count: int, spread: float, on_lattice: bool = False) -> Cloud:
    points = np.round(random.normal(0, spread, (count, 2)), 0 if on_lattice else 2)
    shares = np.ones(count) if on_lattice else random.integers(1, 100, count)
    return {"points": points, "weights": shares / shares.sum()}


def entropic(source: Cloud, target: Cloud, epsilon: float) -> dict:
    a, b = source["weights"], target["weights"]
    costs = ot.dist(source["points"], target["points"])
    plan, log = ot.bregman.sinkhorn_log(
        a, b, costs, epsilon, numItermax=500_000, stopThr=1e-13, log=True
    )
    assert np.abs(plan.sum(0) - b).sum() < 1e-11
    return {
        "source": source,
        "target": target,
        "epsilon": epsilon,
        # POT's scalings hold the weights; potentials relative to the product measure do not.
        "potentials": epsilon * (log["log_u"] - np.log(a)),
        "barycentres": plan @ target["points"] / a[:, None],
    }


def exact(source: Cloud, target: Cloud) -> dict:
    costs = ot.dist(source["points"], target["points"])
    squared = ot.emd2(source["weights"], target["weights"], costs)
    return {"source": source, "target": target, "distance": np.sqrt(squared)}


problems = {
    "entropic": [
        entropic(cloud(5, 1), cloud(3, 1), 1.0),
        entropic(cloud(9, 1), cloud(12, 2), 0.3),
        entropic(cloud(20, 1), cloud(11, 5), 0.05),
    ],
    "exact": [
        exact(cloud(2, 1), cloud(3, 1)),
        exact(cloud(30, 1), cloud(30, 3)),
        exact(cloud(12, 1), cloud(150, 1)),
        # Equal weights on a lattice: repeated points, tied costs and degenerate plans.
        exact(cloud(32, 1, True), cloud(32, 2, True)),
        exact(cloud(64, 2, True), cloud(16, 1, True)),
    ],
}
text = json.dumps(problems, default=np.ndarray.tolist, separators=(",", ":"))
Path(__file__).with_suffix(".json").write_text(text + "\n")
