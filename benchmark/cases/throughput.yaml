# A whole run on the RVE of kernel.yaml, with 61,440 integration points.
format: 1
mesh:
  box: {size: [1.2 m, 0.3 m], cells: [240, 64]}
materials:
  concrete:
    law: van-genuchten
    parameters: {viscosity: 8.9e-4, density: 1000, capacity: 1.64e-5, m: 0.55}
    rve: {cell: [50 mm, 50 mm, 50 mm], nodes: voronoi-3d-50/nodes.csv, conduits: voronoi-3d-50/conduits.csv}
boundaries:
  left: {pressure: 0}
  right: {pressure: {points: [[0, 0], [500 h, 1 MPa]]}}
time: {analysis: transient, end: 500 h, step: 5 h}
output:
  probes: {A: [1.05, 0.15]}
