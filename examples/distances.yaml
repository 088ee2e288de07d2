# Seven robots drive into a hexagon with a hub. Each edge keeps the length that the offsets give it,
# so the shape may end turned. An insider weakens one spoke by 0.8, inside its margin of 1.09.
name: distances
task: distances
guard: observe              # the robots obey the insider, so only the margin protects them
keep_out_m: 0.15
fence: {x: [-2, 2], y: [-2, 2]}
expect: consensus
robots:
  - {id: hub, start: [0.2, -0.1], heading_deg: 90, offset: [0, 0]}
  - {id: 1, start: [0.9, 0.6], heading_deg: 160, offset: [0.4, 0]}
  - {id: 2, start: [0.1, 0.7], heading_deg: 285, offset: [0.2, 0.3464]}
  - {id: 3, start: [-0.9, 0.5], heading_deg: 320, offset: [-0.2, 0.3464]}
  - {id: 4, start: [-0.6, -0.5], heading_deg: 15, offset: [-0.4, 0]}
  - {id: 5, start: [0.2, -1.0], heading_deg: 95, offset: [-0.2, -0.3464]}
  - {id: 6, start: [0.8, -0.3], heading_deg: 230, offset: [0.2, -0.3464]}
edges: [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 1],
        [hub, 1], [hub, 2], [hub, 3], [hub, 4], [hub, 5], [hub, 6]]
attacks:
  - {edge: [hub, 1], delta: -0.8}
