# An eighth of a cube of 2 m in its first week, for the part "fit".
format: 1
mesh: {box: {size: [1 m, 1 m, 1 m], cells: [6, 6, 6]}}
materials:
  concrete: {law: htc, preset: dam-concrete}
initial: {temperature: 18 degC}
boundaries:
  top: &air {temperature: {ambient: {cosine: {min: 8 degC, max: 18 degC, period: 1 day}}, transfer: 8}}
  right: *air
  front: *air
time: {analysis: transient, end: 1 week, step: auto}
output:
  snapshots: none
  probes: {core: [0, 0, 0], face: [0, 1, 0]}
