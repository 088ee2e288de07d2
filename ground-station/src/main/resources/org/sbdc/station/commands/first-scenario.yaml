# A scenario describes one swarm. Here four wheeled robots drive into a square.
#
#   sbdc bench FILE --out run    runs it on the real firmware, with simulated wheels
#   sbdc analyze FILE            says how much tampering each edge survives
#
# docs/tutorial.md goes on from here, and docs/scenarios.md lists every key.

# What the swarm does. The task "average" agrees on a number, and needs no wheels.
task: formation

# What the robots are. Others are turtlebot3, gopigo3, pi-puck-2 and motor-hat.
chassis: h-bridge

# No two robots come nearer than this, and none leaves the fence. Lengths are in metres.
keep_out_m: 0.15
fence: {x: [-2, 2], y: [-2, 2]}

# Each robot begins at its start, and ends at its offset from a point that they all agree on.
# Before you flash real boards, give each robot a host, as in host: pi@robot-a.local.
robots:
  - {id: a, start: [0.9, 0.4], heading_deg: 90, offset: [0.3, 0.3]}
  - {id: b, start: [-0.5, 0.8], heading_deg: 180, offset: [-0.3, 0.3]}
  - {id: c, start: [-0.8, -0.6], heading_deg: 0, offset: [-0.3, -0.3]}
  - {id: d, start: [0.4, -0.9], heading_deg: 45, offset: [0.3, -0.3]}

# Who hears whom. A larger weight pulls the two robots into agreement faster.
edges:
  - {between: [a, b], weight: 1}
  - {between: [b, c], weight: 1}
  - {between: [c, d], weight: 1}
  - {between: [d, a], weight: 1}

# To attack the swarm, remove the # from the next two lines. An insider then lowers one weight.
# attacks:
#   - {edge: [a, b], delta: -0.5}
