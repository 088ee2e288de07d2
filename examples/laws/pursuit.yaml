# Four robots chase each other, and end evenly spaced on a circle of 0.57 m, going anticlockwise.
#   sbdc bench examples/laws/pursuit.yaml --plugin examples/laws/pursuit.py
#   sbdc bench examples/laws/pursuit.yaml --plugin examples/laws/Pursuit.java
task: pursuit
params: {n: 4, gap_m: 0.8, gain: 0.15}
rounds: 2000
expect: completed
robots:
  - {id: a, start: [1.0, 0.1], heading_deg: 90, params: {prey: b}}
  - {id: b, start: [0.2, 0.6], heading_deg: 180, params: {prey: c}}
  - {id: c, start: [-0.8, 0.2], heading_deg: 270, params: {prey: d}}
  - {id: d, start: [-0.1, -1.0], heading_deg: 0, params: {prey: a}}
edges: ring
