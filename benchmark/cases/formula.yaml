# kernel.yaml, with van Genuchten's law restated as a formula.
format: 1
materials:
  concrete:
    law:
      let:
        z: (1 + (p / alpha)^(1 / (1 - m)))^-m
      pressure:
        conductivity: density * permeability / viscosity * sqrt(z) * (1 - (1 - z^(1 / m))^m)^2
        storage: capacity * p
    parameters: {viscosity: 8.9e-4, density: 1000, capacity: 1.64e-5, m: 0.55}
    rve: {cell: [50 mm, 50 mm, 50 mm], nodes: voronoi-3d-50/nodes.csv, conduits: voronoi-3d-50/conduits.csv}
