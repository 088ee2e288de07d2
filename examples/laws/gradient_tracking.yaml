# Four robots fit a line. Each knows one point, as a row [1, t] and a value b, and shows it to nobody.
# They agree on the least-squares answer: an intercept of 1.1 and a slope of 1.1.
#   sbdc bench examples/laws/gradient_tracking.yaml --plugin examples/laws/gradient_tracking.py
task: gradient_tracking
params: {alpha: 0.02}
rounds: 2000
expect: consensus
robots:
  - {id: a, start: [0, 0], params: {A: [[1, 0]], b: [1]}}
  - {id: b, start: [0, 0], params: {A: [[1, 1]], b: [3]}}
  - {id: c, start: [0, 0], params: {A: [[1, 2]], b: [2]}}
  - {id: d, start: [0, 0], params: {A: [[1, 3]], b: [5]}}
edges: ring
