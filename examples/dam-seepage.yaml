# Seepage under and through a gravity dam, and the uplift on its base; see docs/seepage.md. The values are invented.
format: 1
mesh: {file: dam-seepage.msh}
materials:
  concrete:                                     # partly dry, with a capillary fringe of about 2 m
    regions: [dam]
    law: richards
    parameters: {permeability: 1e-16, viscosity: 1.3e-3, density: 1000, porosity: 0.1, alpha: 20 kPa, m: 0.5}
  rock:
    regions: [rock]
    law: darcy
    parameters: {permeability: 1e-13, viscosity: 1.3e-3, density: 1000, capacity: 1e-7}
  grout:
    regions: [curtain]
    law: darcy
    parameters: {permeability: 5e-15, viscosity: 1.3e-3, density: 1000, capacity: 1e-7}
boundaries:                                     # the reservoirs also give the water its weight
  upstream: {pressure: {reservoir: {level: 40 m, above: seepage}}}
  downstream: {pressure: {reservoir: {level: 3 m, above: seepage}}}
  drains:                                       # full up to a gallery, and free above it
    pressure: {reservoir: {level: 5 m, above: seepage}}
time: {analysis: steady}
output:
  forces: [base]
  probes: {behind-curtain: [4.5, -1]}
