# The weir of docs/tutorial.md: cast on the first of May, and followed for two years.
format: 1
mesh: {file: weir.msh}
materials:
  concrete:
    law: htc                                    # humidity, temperature and hydration together
    preset: dam-concrete                        # a value for every parameter; yours go below
    parameters: {cement: 300 kg/m3, water: 135 kg/m3}
    rve: {generator: ldpm, size: 36 mm, min-aggregate: 4 mm, max-aggregate: 12 mm, seed: 1}
initial: {humidity: 1, temperature: 15 degC}
boundaries:                                     # what is not named is sealed
  rock: {temperature: 10 degC}
  air:
    temperature:
      ambient: {csv: {file: weir-climate.csv, column: Temperature, repeat: 1 year}}
      transfer: 10 W/(m2 K)
    humidity:
      stages:                                   # kept wet for a week
        - {value: 1}
        - {from: 1 week, ramp: 1 day, value: {csv: {file: weir-climate.csv, column: Humidity, repeat: 1 year}}}
  water: {humidity: 1, temperature: {ambient: 10 degC, transfer: 200 W/(m2 K)}}
time: {analysis: transient, start: 2025-05-01, end: 2 years, step: auto}
output:
  times: [3 days, 4 weeks, 1 year]
  probes: {core: [1, 1.4], cover: [1.95, 1.5]}
  profiles:
    mid-height: {from: [0, 1.5], to: [2, 1.5], points: 401}
