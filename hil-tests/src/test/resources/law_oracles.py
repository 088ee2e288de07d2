"""Prints what two of examples/laws must give, in the order of trajectory.csv.

Usage: law_oracles.py kalman|wmsr EPSILON ROUNDS. Each works on the whole swarm, in another form
than its law does.
"""

import sys

import numpy as np


def kalman(epsilon: float, rounds: int) -> None:
    """Takes one reading after the other with a Kalman gain, where the law adds up information."""
    a, q = np.array([[1, 0.02], [0, 0.98]]), 0.01 * np.eye(2)
    starts, variances = [4.0, 0.0, 0.0, 0.0, 6.0], {0: 0.25, 4: 1.0}
    x = np.array([[start, 0] for start in starts])
    p = np.array([np.eye(2) for _ in starts])
    for k in range(rounds + 1):
        print(*x[:, 0], sep="\n")
        before = x.copy()
        for i in range(5):
            near = [j for j in (i - 1, i, i + 1) if 0 <= j < 5]
            for j in set(near) & set(variances):
                gain = p[i, :, 0] / (p[i, 0, 0] + variances[j])
                x[i] += gain * ((20 if k >= 50 else starts[j]) - x[i, 0])
                p[i] -= np.outer(gain, p[i, 0])
            pull = epsilon * (before[near] - before[i]).sum(axis=0)
            x[i] = a @ (x[i] + p[i] @ pull / (1 + np.linalg.norm(p[i])))
            p[i] = a @ p[i] @ a.T + q


def wmsr(epsilon: float, rounds: int) -> None:
    """On a complete graph with f = 1, each robot drops its largest and its smallest difference."""
    x = np.array([1.0, 2, 3, 4, 100])
    for _ in range(rounds + 1):
        print(*x, sep="\n")
        x = x + epsilon * np.sort(x[None, :] - x[:, None], axis=1)[:, 1:-1].sum(axis=1)


{"kalman": kalman, "wmsr": wmsr}[sys.argv[1]](float(sys.argv[2]), int(sys.argv[3]))
