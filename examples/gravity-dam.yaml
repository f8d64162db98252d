# The gravity dam of docs/construction.md: 28 lifts on rock from March to July, and then five years with its reservoir.
# Geometry, climate and schedule are invented. Time zero is the first of March.
format: 1
mesh: {file: gravity-dam.msh, thickness: 15 m}  # the width of a block, and so the length of each leg of a pipe
materials:
  rock:                                         # uniform, and without humidity
    regions: [rock]
    law: fourier
    parameters: {conductivity: 3, density: 2650, specific-heat: 850}
    initial: {temperature: 9 degC}
  concrete:
    regions: [lower, upper]
    law: htc
    preset: dam-concrete
    parameters: {cement: 220 kg/m3, water: 110 kg/m3}
    rve: {generator: ldpm, size: 360 mm, min-aggregate: 40 mm, max-aggregate: 120 mm, seed: 1}
given:                                          # daily means; the air is warmest in the middle of July
  air: {cosine: {min: -1 degC, max: 19 degC, period: 1 year, phase: 0.125}}
  sunshine: {cosine: {min: 40, max: 240, period: 1 year, phase: 0.19}}
  wind: 2
construction:
  pours:
    - regions: [lower, upper]
      at: 0
      lift-height: 1.5 m
      every: 5 days
      initial: {temperature: {formula: air + 4}}
  exposed:                                      # the top of each lift, until the next covers it
    temperature: &open
      ambient: &air {formula: air}
      transfer: &transfer {formula: 5.7 + 3.8 * wind}
      sun: &sun {irradiance: {formula: sunshine}, absorptivity: 0.65}
      emissivity: 0.9
boundaries:
  deep: {temperature: 9 degC}
  ground: {temperature: *open}
  downstream:
    temperature: {ambient: *air, transfer: *transfer, sun: *sun, emissivity: 0.9, cover: &forms {resistance: 0.15, for: 5 days}}
  upstream:                                     # faces north, and is filled in the second spring
    temperature:
      level: &level {points: [[1 year, -1 m], [15 months, 40 m]]}
      below: &water
        ambient: {bofang: {surface: 11 degC, bottom: 6 degC, amplitude: 8 K, height: 40 m, warmest: 4.5 months}}
        transfer: 300
      above: {ambient: *air, transfer: *transfer, cover: *forms}
  bed:
    temperature: {level: *level, below: *water, above: *open}
pipes:
  coils:                                        # one circuit in the middle of each lift of the summer
    serpentine: {spacing: 2 m, regions: [upper]}
    radius: 12.5 mm
    resistance: 0.05
    flow: 0.4
    inlet: 8 degC
    for: 15 days
time: {analysis: transient, end: 5.4 years, step: auto, tolerance: 1e-3}
output:
  times: [30 days, 85 days, 150 days, 1 year, 2 years]
  probes: {rock: [15, -3], base: [15, 3.75], core: [6, 30.75], crest: [2.5, 39.75]}
  profiles:
    mid-height: {from: [0, 20.25], to: [18, 20.25], points: 73}
