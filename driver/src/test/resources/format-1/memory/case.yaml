format: 1
mesh: {box: {size: [0.1, 0.1], cells: [2, 1]}}
materials:
  concrete:
    law: htc
    preset: dam-concrete
    parameters: {a-c1: {lognormal: {mean: 5.56e4, cov: 0.3}}, n: {uniform: {min: 2.5, max: 3.5}}}
    rve: {generator: ldpm, dimension: 2, size: 50 mm, min-aggregate: 10 mm, max-aggregate: 20 mm}
boundaries: {right: {humidity: 0.9, temperature: 20 degC}}
time: {analysis: transient, end: 1 day, step: 6 h, scheme: generalized-alpha}
output: {times: [1 day], probes: {A: [0.05, 0.05]}}
