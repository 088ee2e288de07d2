"""A formation by bearings: each robot uses only the direction to a neighbour, never the distance.

It moves across each line of sight, until that line points as it does between the two offsets.
The swarm keeps its centroid and its size, so the offsets give the shape alone.
"""

import numpy as np


def unit(vector):
    return vector / np.hypot(*vector)


def drive(me, neighbours):
    velocity = np.zeros(2)
    for n in neighbours:
        seen, wanted = unit(n.position - me.position), unit(n.offset - me.offset)
        velocity -= wanted - seen * (seen @ wanted)
    return me.params["gain"] * velocity
