# The small dam of Eliáš, Yin and Cusatis: a year of curing, with the formwork taken off after five days.
# The paper gives the height, the base and the thickness; the rest of the section is our choice. So is the smallest
# aggregate, which gives the full model about as many unknowns as the paper's.
format: 1
mesh: {file: small-dam.msh, thickness: 0.2 m}
materials:
  concrete:
    law: htc
    preset: dam-concrete
    rve: {generator: ldpm, size: 150 mm, min-aggregate: 12.5 mm, max-aggregate: 20 mm, seed: 1}
initial: {humidity: 1, temperature: 20 degC}
boundaries:                                     # the base is sealed
  air: {humidity: {points: [[5 days, 1], [6 days, 0.5]]}, temperature: 20 degC}
  water: {humidity: 1, temperature: 20 degC}    # listed last, so it holds at the corner that both share
time: {analysis: transient, end: 52 weeks, step: auto}
output:
  times: [1 day, 1 week, 4 weeks, 10 weeks, 30 weeks]
  probes: {A: [0.075, 0.25]}
  profiles:
    mid-height: {from: [0, 0.25], to: [0.15, 0.25]}
