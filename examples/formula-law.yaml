# A law of your own, without a rebuild: van Genuchten's relative permeability as a formula, and storage as a table.
format: 1
mesh:
  box: {size: [1.2 m, 0.3 m], cells: [48, 1]}
materials:
  concrete:
    law:
      let:                                      # each line may use those above it
        z: (1 + (p / alpha)^(1 / (1 - m)))^-m
        relative: sqrt(z) * (1 - (1 - z^(1 / m))^m)^2
      pressure:
        conductivity: density * permeability / viscosity * relative
        storage: {table: [[0, 0], [0.5 MPa, 9 kg/m3], [1 MPa, 16.4 kg/m3]]}
    parameters:                                 # every other name in a formula is a parameter
      permeability: {lognormal: {mean: 5e-18, cov: 0.2}}
      alpha: {lognormal: {mean: 1 MPa, cov: 0.3}}
      viscosity: 8.9e-4
      density: 1000
      m: 0.55
    rve: {generator: voronoi, size: 50 mm, min-distance: 10 mm, seed: 1}
initial: {pressure: 0}
boundaries:
  left: {pressure: 0}
  right: {pressure: {points: [[0, 0], [500 h, 1 MPa]]}}
time: {analysis: transient, end: 1000 h, step: auto}
output:
  probes: {A: [0.6, 0.15]}
