# Five robots set off in five directions, and end as one flock at their mean velocity of
# (0.06, 0.02) m/s, with 0.5 m along every edge.
#   sbdc bench examples/laws/flocking.yaml --plugin examples/laws/flocking.py
task: flocking
params: {spacing_m: 0.5, stiffness: 0.5}
rounds: 1500
expect: completed
robots:
  - {id: a, start: [0, 0], params: {velocity: [0.15, 0]}}
  - {id: b, start: [0.4, 0.7], params: {velocity: [0, 0.15]}}
  - {id: c, start: [0.8, 0], params: {velocity: [0.1, -0.1]}}
  - {id: d, start: [1.2, 0.6], params: {velocity: [-0.05, 0]}}
  - {id: e, start: [1.5, -0.1], params: {velocity: [0.1, 0.05]}}
edges: [[a, b], [a, c], [b, c], [b, d], [c, d], [c, e], [d, e]]
