"""W-MSR (LeBlanc, Zhang, Koutsoukos and Sundaram, 2013): consensus beside up to f liars.

A robot ignores the f highest values above its own and the f lowest below it.
"""

AUDITED = True


def step(me, neighbours):
    x, f = me.state[0], me.params["f"]
    rising = sorted(neighbours, key=lambda n: n.state[0])
    below = [n for n in rising if n.state[0] < x][f:]
    above = [n for n in reversed(rising) if n.state[0] > x][f:]
    return x + sum(n.gain * (n.state[0] - x) for n in below + above)
