"""The paper's own step: each robot moves towards its neighbours, by each edge's gain."""

AUDITED = True


def step(me, neighbours):
    return me.state + sum(n.gain * (n.state - me.state) for n in neighbours)
