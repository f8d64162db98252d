# Code_Aster's results for its test HSNA102: a cylinder dries by Mensi's law. Humidity is the water content over 128.8 l/m3.
format: 1
mesh: {box: {size: [0.08, 0.01], cells: [80, 1]}, axisymmetric: true}
materials:
  concrete: {law: {humidity: {conductivity: 128.8 * 0.73e-13 * exp(0.05 * 128.8 * H), storage: 128.8 * H}}}
boundaries: {right: {humidity: 0.4565217}}
time: {analysis: transient, end: 1825 days, step: auto}
output: {times: [28 days, 456.25 days, 1095 days], probes: {A: [0, 0], B: [0.04, 0], C: [0.06, 0]}}
