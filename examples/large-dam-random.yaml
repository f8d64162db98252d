# The century of large-dam.yaml with d0 and n random in every conduit. The moisture law is then not separable, so
# every integration point solves its own RVE in every Newton iteration. Heat conduction is still one tensor.
format: 1
mesh: {file: large-dam.msh, thickness: 1 m}
materials:
  concrete:
    law: htc
    preset: dam-concrete
    parameters:
      d0: {lognormal: {mean: 6e-10, cov: 0.3}}
      n: {lognormal: {mean: 3, cov: 0.1}}
    rve: {generator: ldpm, size: 375 mm, min-aggregate: 47 mm, max-aggregate: 150 mm, seed: 1}
initial: {humidity: 1, temperature: 15 degC}
boundaries:                                     # at a corner, the boundary that is listed later holds
  soil:
    temperature: {cosine: {min: -1 degC, max: 19 degC, period: 1 year, phase: 0.25}}
  air:
    temperature: &air-temperature {cosine: {min: 0 degC, max: 30 degC, period: 1 year, phase: 0.25}}
    humidity: &air-humidity
      stages:
        - {value: 1}
        - {from: 2 weeks, ramp: 1 day, value: {cosine: {min: 0.62, max: 0.78, period: 1 year, phase: 0.25}}}
  water:
    temperature:
      stages:
        - {value: *air-temperature}
        - {from: 6 weeks, ramp: 1 day, value: {cosine: {min: 1 degC, max: 15 degC, period: 1 year, phase: 0.25}}}
    humidity:
      stages:
        - {value: *air-humidity}
        - {from: 6 weeks, ramp: 1 day, value: 1}
time: {analysis: transient, end: 100 years, step: auto, max-step: 2 weeks}
output:
  times: [1 week, 6 weeks, 1 year]
  every: 10 years
  probes: {A: [4, 3], B: [2.5, 6.5], C: [1.25, 12]}
  profiles:
    through-B: {from: [0, 6.5], to: [5.67, 6.5]}
