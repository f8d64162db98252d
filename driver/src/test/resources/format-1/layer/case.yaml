format: 1
mesh: {box: {size: [0.2, 0.1], cells: [2, 1]}}
materials:
  concrete:
    law: htc
    preset: dam-concrete
    parameters: {a-c1: {lognormal: {mean: 5.56e4, cov: 0.3}}}
    phases: {crack: {layer: {normal: y, thickness: 1 mm}, parameters: {d0: 6e-9}}}
    rve: {generator: voronoi, dimension: 2, size: 30 mm, min-distance: 10 mm}
boundaries:
  left: {temperature: 20 degC}
time: {analysis: transient, end: 1 day, step: 6 h}
output: {snapshots: none, probes: {A: [0.1, 0.05]}}
