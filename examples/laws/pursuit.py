"""Cyclic pursuit: each of n robots chases the next, but aims beside it, by the angle π/n.

That angle keeps them on a circle. A robot aims further out while its prey is nearer than the gap,
which gives the circle the radius gap / (2 sin(π/n)).
"""

import numpy as np


def drive(me, neighbours):
    for prey in neighbours:
        if prey.id == me.params["prey"]:
            x, y = prey.position - me.position
            distance = np.hypot(x, y)
            beside = np.pi / me.params["n"] + np.tanh(1 - distance / me.params["gap_m"])
            angle = np.arctan2(y, x) - beside
            speed = me.params["gain"] * distance
            return speed * np.cos(angle), speed * np.sin(angle)
    return 0, 0
