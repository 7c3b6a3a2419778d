"""Times the Python peers on one thread. The argument names a peer; JSON goes in and comes out."""

import json
import os
import statistics
import sys
import time
from collections.abc import Callable

# Read by the numerical libraries as they load.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["JAX_PLATFORMS"] = "cpu"

import jax
import numpy as np
import ot
import pygmmis
from jax.scipy.special import logsumexp
from sklearn.mixture import GaussianMixture

COMPONENT_COUNTS = (*range(1, 11), 12, 15, 20, 30, 50)
DECONVOLUTION_COUNTS = (*range(1, 7), 8, 10, 14)


def median_seconds(work: Callable[[], object], rounds: int = 5) -> float:
    work()
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def pairs(coordinates: list[float]) -> np.ndarray:
    return np.reshape(coordinates, (-1, 2))


def arrays(problem: dict) -> tuple[np.ndarray, ...]:
    source, target = problem["source"], problem["target"]
    weights = np.array(source["weights"]), np.array(target["weights"])
    return pairs(source["points"]), pairs(target["points"]), *weights


def sinkhorn(problems: list[dict], epsilon: float, iterations: int) -> dict:
    """Seconds a solve, from points to potentials, and JAX's potentials in double precision."""

    @jax.jit
    def solve(x: jax.Array, y: jax.Array, a: jax.Array, b: jax.Array) -> jax.Array:
        cost = ((x[:, None] - y[None]) ** 2).sum(-1)
        log_a, log_b = jax.numpy.log(a), jax.numpy.log(b)

        def iterate(_: int, potentials: tuple[jax.Array, jax.Array]) -> tuple:
            f, g = potentials
            g = -epsilon * logsumexp(log_a[:, None] + (f[:, None] - cost) / epsilon, axis=0)
            f = -epsilon * logsumexp(log_b[None] + (g[None] - cost) / epsilon, axis=1)
            return f, g

        return jax.lax.fori_loop(0, iterations, iterate, (0 * a, 0 * b))[0]

    def with_jax(double: bool) -> tuple[float, list]:
        jax.config.update("jax_enable_x64", double)
        inputs = [[jax.numpy.asarray(part) for part in arrays(each)] for each in problems]
        taken = median_seconds(lambda: [solve(*each).block_until_ready() for each in inputs], 15)
        return taken / len(inputs), [solve(*each).tolist() for each in inputs]

    inputs = [arrays(each) for each in problems]
    stop = {"numItermax": iterations, "stopThr": 0, "warn": False}
    pot = median_seconds(
        lambda: [
            ot.bregman.sinkhorn_log(a, b, ot.dist(x, y), epsilon, **stop) for x, y, a, b in inputs
        ]
    )
    single, _ = with_jax(double=False)
    double, potentials = with_jax(double=True)
    return {"jax32": single, "jax64": double, "pot": pot / len(inputs), "potentials": potentials}


def exact(problems: list[dict]) -> dict:
    inputs = [arrays(each) for each in problems]

    def distances() -> list[float]:
        return [ot.emd2(a, b, ot.dist(x, y), numItermax=10**7) ** 0.5 for x, y, a, b in inputs]

    return {"seconds": median_seconds(distances) / len(inputs), "distances": distances()}


def mixture(points: list[float], held_out: list[float]) -> dict:
    """scikit-learn's Gaussian mixture on standardised data, with its size chosen by BIC."""
    train = pairs(points)
    centre, scale = train.mean(0), train.std(0)
    train = (train - centre) / scale

    def search() -> GaussianMixture:
        models = [GaussianMixture(count, random_state=0).fit(train) for count in COMPONENT_COUNTS]
        return models[np.argmin([model.bic(train) for model in models])]

    score = search().score((pairs(held_out) - centre) / scale) - np.log(scale).sum()
    return {"seconds": median_seconds(search, 3), "score": score}


def deconvolution(points: list[float], errors: list[float]) -> dict:
    """pyGMMis's extreme deconvolution, with its size chosen by BIC, and the rows that it denoises."""
    rows = pairs(points)
    x, y, correlation = np.reshape(errors, (-1, 3)).T
    noise = np.array([[x * x, correlation * x * y], [correlation * x * y, y * y]]).transpose(
        2, 0, 1
    )
    best, start = (np.inf, None), time.perf_counter()
    for count in DECONVOLUTION_COUNTS:
        model = pygmmis.GMM(K=count, D=2)
        np.random.seed(0)
        try:
            pygmmis.fit(model, rows, covar=noise, init_method="kmeans", tol=1e-5, maxiter=300)
        except np.linalg.LinAlgError:
            continue
        seen, offsets = model.covar[:, None] + noise, rows - model.mean[:, None]
        solved = np.linalg.solve(seen, offsets[..., None])
        terms = np.exp(-0.5 * (offsets * solved[..., 0]).sum(-1)) / np.sqrt(np.linalg.det(seen))
        terms *= model.amp[:, None] / (2 * np.pi)
        bic = (6 * count - 1) * np.log(len(rows)) - 2 * np.log(terms.sum(0)).sum()
        if bic < best[0]:
            shifts = (terms / terms.sum(0))[..., None] * (noise @ solved)[..., 0]
            best = (bic, rows - shifts.sum(0))
    return {"seconds": time.perf_counter() - start, "means": best[1].ravel().tolist()}


if __name__ == "__main__":
    peers = {peer.__name__: peer for peer in (sinkhorn, exact, mixture, deconvolution)}
    json.dump(peers[sys.argv[1]](**json.load(sys.stdin)), sys.stdout)
