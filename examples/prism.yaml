# The prism of Eliáš, Yin and Cusatis, which the paper meshes with four elements.
# Run it with --model full to fill it with copies of the RVE.
format: 1
mesh:
  box: {size: [1.2 m, 0.3 m], cells: [24, 1]}
materials:
  concrete:
    law: van-genuchten
    parameters:
      permeability: {lognormal: {mean: 5e-18, cov: 0.2}}
      viscosity: 8.9e-4
      density: 1000
      capacity: 1.64e-5
      m: 0.5
      alpha: 1 MPa
    rve: {generator: voronoi, dimension: 2, size: 150 mm, min-distance: 10 mm, seed: 1, tile: true}
initial: {pressure: 0}
boundaries:
  left: {pressure: 0}
  right: {pressure: {points: [[0, 0], [500 h, 1 MPa]]}}
time: {analysis: transient, end: 1000 h, step: 9000 s, scheme: generalized-alpha}
output:
  times: [500 h]
  probes: {A: [0.6, 0.15], B: [1.05, 0.15]}
  profiles:
    axis: {from: [0, 0.15], to: [1.2, 0.15], points: 241}
