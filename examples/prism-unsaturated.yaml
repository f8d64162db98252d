# Water pressed through an unsaturated concrete prism. Each conduit has its own alpha, so no tensor can be
# precomputed: every integration point solves its own RVE in every Newton iteration, on Spark.
format: 1
mesh:
  box: {size: [1.2 m, 0.3 m], cells: [48, 4]}
materials:
  concrete:
    law: van-genuchten
    parameters:                                 # a bare number is SI
      permeability: {lognormal: {mean: 5e-18, cov: 0.2}}
      viscosity: 8.9e-4
      density: 1000
      capacity: 1.64e-5
      m: 0.5
      alpha: {lognormal: {mean: 1 MPa, cov: 0.3}}
    rve: {generator: voronoi, dimension: 3, size: 50 mm, min-distance: 10 mm, seed: 1}
initial: {pressure: 0}
boundaries:                                     # the top and the bottom are not named, so they are sealed
  left: {pressure: 0}
  right: {pressure: {points: [[0, 0], [500 h, 1 MPa]]}}
time: {analysis: transient, end: 1000 h, step: 20 h}
output:
  times: [250 h, 500 h]                         # snapshots and profiles are taken here, and at the end
  probes: {A: [0.6, 0.15], B: [1.05, 0.15]}
  profiles:
    axis: {from: [0, 0.15], to: [1.2, 0.15]}
