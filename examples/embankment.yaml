# An earth dam whose reservoir is drawn down in ten days, after a year; see docs/seepage.md. The values are invented.
format: 1
mesh: {file: embankment.msh}
materials:
  shoulders:                                    # silty sand
    regions: [shoulders]
    law: richards
    parameters: {permeability: 1e-12, viscosity: 1.3e-3, density: 1000, porosity: 0.35, residual-saturation: 0.15, alpha: 4 kPa, m: 0.45}
  core:
    regions: [core]
    law: richards
    parameters: {permeability: 1e-14, viscosity: 1.3e-3, density: 1000, porosity: 0.4, residual-saturation: 0.2, alpha: 20 kPa, m: 0.15}
  rock:                                         # ten times as open along its layers, which fall downstream
    regions: [rock]
    law: darcy
    dip: -20
    parameters: {permeability: [1e-13, 1e-14], viscosity: 1.3e-3, density: 1000, capacity: 1e-7}
initial:                                        # a guess, which the first year puts right
  pressure: {formula: '9810 * (max(1, min(18, 18 - 1.7 * (x - 55))) - y)'}
boundaries:
  upstream: {pressure: {reservoir: {level: {points: [[365 days, 18 m], [375 days, 4 m]]}}}}
  downstream: {pressure: {rain: {cosine: {min: -1 mm/day, max: 2 mm/day, period: 1 year}}}}
time: {analysis: transient, end: 500 days}
output:
  times: [365 days, 375 days, 405 days]
  probes: {shoulder: [45, 2], rock: [80, -5]}
