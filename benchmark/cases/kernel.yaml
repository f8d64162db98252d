# The RVE problem of the baseline, with permeability and alpha in the columns of the conduits.
format: 1
materials:
  concrete:
    law: van-genuchten
    parameters: {viscosity: 8.9e-4, density: 1000, capacity: 1.64e-5, m: 0.55}
    rve: {cell: [50 mm, 50 mm, 50 mm], nodes: voronoi-3d-50/nodes.csv, conduits: voronoi-3d-50/conduits.csv}
