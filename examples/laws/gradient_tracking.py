"""Gradient tracking: the swarm minimises the sum of its robots' costs, ½|A x − b|².

The state is the robot's guess x, and then its estimate y of the swarm's mean gradient.
"""

import numpy as np

AUDITED = True


def gradient(me, x):
    return me.params["A"].T @ (me.params["A"] @ x - me.params["b"])


def start(me):
    return np.concatenate([me.start, gradient(me, me.start)])


def step(me, neighbours):
    x, y = np.split(me.state, 2)
    mixed = me.state + sum(n.gain * (n.state - me.state) for n in neighbours)
    mixed_x, mixed_y = np.split(mixed, 2)
    next_x = mixed_x - me.params["alpha"] * y
    return np.concatenate([next_x, mixed_y + gradient(me, next_x) - gradient(me, x)])
