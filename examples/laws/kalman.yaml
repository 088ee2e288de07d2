# Five robots on a line estimate a value and its rate. Only the two at the ends have a sensor, whose
# reading jumps to 20. Robot c neither has one nor is next to one, and learns it by consensus alone.
#   sbdc bench examples/laws/kalman.yaml --plugin examples/laws/kalman.py
task: kalman
params:
  A: [[1, 0.02], [0, 0.98]]
  Q: [[0.01, 0], [0, 0.01]]
  H: [0, 0]
  R: 0.25
rounds: 1000
expect: consensus
robots:
  - {id: a, start: 4, signal: {type: step, at_s: 1, to: 20}, params: {H: [1, 0]}}
  - {id: b, start: 0}
  - {id: c, start: 0}
  - {id: d, start: 0}
  - {id: e, start: 6, signal: {type: step, at_s: 1, to: 20}, params: {H: [1, 0], R: 1}}
edges: [[a, b], [b, c], [c, d], [d, e]]
