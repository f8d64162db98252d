# A block of 6 by 3 m in two lifts, each with a serpentine of cooling pipe; see docs/construction.md.
format: 1
mesh:
  box:                                          # z is up, and the joint has a layer of nodes
    x: [0, 0.2, 0.5, 1, 2, 3, 4, 5, 5.5, 5.8, 6]
    y: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3]
    z: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3]
materials:
  concrete:
    law: htc
    preset: dam-concrete
    rve: {generator: ldpm, size: 360 mm, min-aggregate: 40 mm, max-aggregate: 120 mm, seed: 1}
construction:
  pours:
    - {regions: [body], at: 0, lift-height: 1.5 m, every: 5 days, up: z, initial: {temperature: 18 degC}}
  exposed: &air {temperature: {ambient: 15 degC, transfer: 12}}
boundaries:                                     # the underside is insulated
  front: *air                                   # of a box, this is the face with the largest z
  left: &forms {temperature: {ambient: 15 degC, transfer: 12, cover: {resistance: 0.15, for: 3 days}}}
  right: *forms
  bottom: *forms
  top: *forms
pipes:
  coils:
    serpentine: {spacing: 1 m, along: x, up: z}
    radius: 12.5 mm
    resistance: 0.05
    flow: 0.25
    inlet: 10 degC
    for: 10 days
time: {analysis: transient, end: 4 weeks, step: auto}
output:
  times: [3 days, 8 days]
  probes: {first: [3, 1, 0.75], second: [3, 1, 2.25]}
