# Robot e starts far off, as with a broken sensor. W-MSR leaves it out, so the swarm agrees between
# 1 and 4. With `f: 0`, which is the plain step, it would agree on 22.
#   sbdc bench examples/laws/wmsr.yaml --plugin examples/laws/wmsr.py
task: wmsr
params: {f: 1}
expect: consensus
robots: {a: 1, b: 2, c: 3, d: 4, e: 100}
edges: complete
