# Between them, this case and the examples reach every map of the schema.
format: 1
mesh: {box: {size: [1, 1], cells: [1, 1]}}
given:
  damage: {file: ../vtk/ascii.vtu, array: D}
materials:
  concrete:
    law: darcy
    parameters:
      permeability: {normal: {mean: 5e-18, cov: 0.1}}
      viscosity: {uniform: {min: 8e-4, max: 9e-4}}
      density: 1000
      capacity: 1e-5
    phases:
      crack: {layer: {normal: x, thickness: 1 mm}, parameters: {permeability: 1e-15}}
    rve: {generator: voronoi, size: 30 mm, min-distance: 10 mm}
boundaries:
  left: {pressure: {reservoir: {level: {points: [[0, 1]]}}}}
time: {analysis: steady}
measurements:
  left.pressure-flow: {points: [[1, 0]]}
