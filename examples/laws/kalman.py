"""A consensus Kalman filter, for a target that moves as x ← A x and is sensed as H x.

The state is the prediction x, and then its covariance P. A robot tells x, and what its reading
adds in information form. It fuses its neighbours' readings, and moves towards their predictions.
"""

import numpy as np

AUDITED = True


def start(me):
    return np.concatenate([[me.start[0], 0], np.eye(2).ravel()])


def tell(me):
    h, r = me.params["H"], me.params["R"]
    return np.concatenate([me.state[:2], h * me.signal[0] / r, np.outer(h, h).ravel() / r])


def step(me, neighbours):
    x, p = me.state[:2], me.state[2:].reshape(2, 2)
    fused = tell(me) + sum(n.state for n in neighbours)
    vector, matrix = fused[2:4], fused[4:].reshape(2, 2)
    m = np.linalg.inv(np.linalg.inv(p) + matrix)
    pull = sum((n.gain * (n.state[:2] - x) for n in neighbours), np.zeros(2))
    estimate = x + m @ (vector - matrix @ x) + m @ pull / (1 + np.linalg.norm(m))
    a = me.params["A"]
    return np.concatenate([a @ estimate, (a @ m @ a.T + me.params["Q"]).ravel()])
