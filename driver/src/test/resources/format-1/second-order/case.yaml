format: 1
mesh: {file: plate.msh}
materials:
  concrete:
    law: forchheimer
    parameters: {permeability: {lognormal: {mean: 5e-18, cov: 0.2}}, viscosity: 8.9e-4, density: 1000, capacity: 1.64e-4, beta: 3e20}
    rve: {generator: voronoi, dimension: 2, size: 40 mm, min-distance: 10 mm}
boundaries: {right: {pressure: 1 MPa}}
time: {analysis: transient, end: 1 day, step: 6 h}
output: {times: [1 day], probes: {A: [0.05, 0.05]}}
