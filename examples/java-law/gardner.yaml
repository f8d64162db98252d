# A case for the law in Gardner.java. Run it with --laws gardner.jar.
format: 1
mesh:
  box: {size: [1 m, 1 m], cells: [100, 1]}
materials:
  concrete:
    law: gardner
    parameters: {saturated: 5e-12, decay: 0.5 MPa, capacity: 1.64e-5}
    rve: {generator: voronoi, size: 50 mm, min-distance: 10 mm}
boundaries:
  left: {pressure: 0}
  right: {pressure: 1 MPa}
time: {analysis: steady}
