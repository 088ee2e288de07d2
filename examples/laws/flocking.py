"""Flocking: the robots agree on a velocity, and a spring on each edge keeps their spacing.

The state is the velocity that a robot believes in. The flock ends at the mean of the first ones.
"""

import numpy as np


def start(me):
    return me.params["velocity"]


def step(me, neighbours):
    return me.state + sum(n.gain * (n.state - me.state) for n in neighbours)


def drive(me, neighbours):
    velocity, params = me.state, me.params
    for n in neighbours:
        towards = n.position - me.position
        stretch = 1 - params["spacing_m"] / np.hypot(*towards)
        velocity += params["stiffness"] * stretch * towards
    return velocity
