# A dam whose level cracks open in winter and close in summer; see docs/seepage.md. The values are invented.
# Every point of the cracked zone has an opening of its own, and so its own nonlinear RVE: this is a case for a cluster.
format: 1
mesh: {file: cracked-dam.msh}
given:                                          # time zero is the coldest day
  winter: {cosine: {min: 0, max: 1, period: 1 year, phase: 0.5}}
  opening: {formula: 1e-4 + 4e-4 * winter * exp(-x / 25) * (1 - (z / 20)^2)}
materials:
  sound:
    regions: [sound]
    law: darcy
    parameters: {permeability: 1e-16, viscosity: 1.3e-3, density: 1000, capacity: 1e-7}
  cracked:
    regions: [cracked]
    law: forchheimer
    parameters: {permeability: {lognormal: {mean: 1e-16, cov: 0.3}}, viscosity: 1.3e-3, density: 1000, capacity: 1e-7, beta: 0}
    phases:
      crack:                                    # a layer of 0.1 mm stands for a crack of any opening
        layer: {normal: y, thickness: 0.1 mm}
        parameters:
          permeability: {formula: 0.2 * opening^3 / 12 / 1e-4}        # the cubic law, with a fifth for roughness
          beta: {formula: 0.2 / opening * (1e-4 / opening)^2}         # inertia at the speed in the crack
    rve: {generator: voronoi, size: 500 mm, min-distance: 100 mm, seed: 1}
boundaries:
  upstream: {pressure: {reservoir: {level: 42 m, up: y}}}
  downstream: {pressure: seepage}
time: {analysis: steady, end: 1 year, step: 2 months}
output:
  forces: [crack-level]
  probes: {in-crack: [12, 12, 7.5]}
