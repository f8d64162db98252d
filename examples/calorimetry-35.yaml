# An isothermal calorimeter at 35 degC, beside its measurements. Each of the two faces draws off the heat of one kilogram of cement.
format: 1
mesh: {box: {size: [0.1 m, 0.05 m], cells: [1, 1]}}
materials:
  cement:
    law: htc
    preset: dam-concrete
    parameters: {cement: 400, water: 200, alpha-c-inf: 0.85, a: 0}   # a: 0, since so wet a paste never lacks water
initial: {temperature: 35 degC}
boundaries:
  left: {temperature: 35 degC}
  right: {temperature: 35 degC}
time: {analysis: transient, end: 150 h, step: auto, max-step: 2 h}
measurements:
  left.temperature-flow: {csv: calorimetry-35.csv}
