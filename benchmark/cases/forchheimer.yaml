# Newton iterations on both scales, with a 3D RVE under a 2D mesh.
format: 1
mesh:
  box: {size: [1.2 m, 0.3 m], cells: [240, 24]}
materials:
  concrete:
    law: forchheimer
    parameters: {viscosity: 8.9e-4, density: 1000, capacity: 1.64e-5, m: 0.55, beta: 3e+20}
    rve: {cell: [50 mm, 50 mm, 50 mm], nodes: voronoi-3d-50/nodes.csv, conduits: voronoi-3d-50/conduits.csv}
initial: {pressure: 0}
boundaries:
  left: {pressure: 0}
  right: {pressure: {points: [[0, 0], [500 h, 1 MPa]]}}
time: {analysis: steady, end: 500 h, step: 50 h}
output:
  probes: {A: [0.6, 0.15], B: [1.05, 0.15]}
