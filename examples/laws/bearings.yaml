# Four robots form an upright square from bearings alone. The diagonals make its shape rigid.
#   sbdc bench examples/laws/bearings.yaml --plugin examples/laws/bearings.py
task: bearings
params: {gain: 0.15}
rounds: 1500
expect: completed
robots:
  - {id: a, start: [-0.2, 0.1], offset: [0, 0]}
  - {id: b, start: [1.1, -0.4], offset: [1, 0]}
  - {id: c, start: [0.8, 0.6], offset: [1, 1]}
  - {id: d, start: [0.3, 1.3], offset: [0, 1]}
edges: complete
