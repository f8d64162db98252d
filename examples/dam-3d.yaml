# The first year of a dam block in 3D, with a lean core behind a richer facing with silica fume.
# Geometry and mixes are our choice. The joint at z = 12 m is open to the air; z = 0 is a plane of symmetry.
format: 1
mesh: {file: dam-3d.msh}
materials:
  core:
    regions: [core]
    law: htc
    preset: dam-concrete
    parameters: {cement: 200 kg/m3, water: 90 kg/m3}
    rve: {generator: ldpm, size: 600 mm, min-aggregate: 47 mm, max-aggregate: 150 mm, seed: 1}
  facing:
    regions: [facing]
    law: htc
    preset: dam-concrete
    parameters: {cement: 320 kg/m3, water: 135 kg/m3, silica-fume: 26 kg/m3, alpha-s-inf: 0.8, d0: 3e-10}
    rve: {generator: ldpm, size: 150 mm, min-aggregate: 10 mm, max-aggregate: 32 mm, seed: 2}
initial: {humidity: 1, temperature: 15 degC}
boundaries:
  soil:
    temperature: {cosine: {min: -1 degC, max: 19 degC, period: 1 year, phase: 0.25}}
  open joint:
    temperature: &film                          # heat passes through a film of air, in W/(m2 K)
      ambient: {cosine: {min: 0 degC, max: 30 degC, period: 1 year, phase: 0.25}}
      transfer: 10
  air:
    temperature: *film
    humidity: {points: [[2 weeks, 1], [15 days, 0.7]]}
  water:
    temperature: {cosine: {min: 1 degC, max: 15 degC, period: 1 year, phase: 0.25}}
    humidity: 1
time: {analysis: transient, end: 1 year, step: auto}
output:
  times: [3 days, 2 weeks, 3 months]
  probes: {core: [4, 3, 0], facing: [0.4, 6.5, 6], crest: [1.25, 12, 11]}
