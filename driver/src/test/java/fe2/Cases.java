package fe2;

/** Cases that several tests share. */
public final class Cases {
    /** Heat conduction with a diffusivity of 1e-6 m²/s, for a case to add its mesh, boundaries and time to. */
    public static final String HEAT = """
            materials:
              concrete:
                law: fourier
                parameters: {conductivity: 2, density: 2000, specific-heat: 1000}
                rve: RVE
            """.replace("RVE", Runs.RVE);

    /** An unsaturated prism that is not separable. */
    public static final String PRISM = """
            format: 1
            mesh:
              box: {size: [1.2 m, 0.3 m], cells: [24, 1]}
            materials:
              concrete:
                law: van-genuchten
                parameters:
                  permeability: {lognormal: {mean: 5e-18, cov: 0.2}}
                  viscosity: 8.9e-4
                  density: 1000
                  capacity: 1.64e-5
                  m: 0.55
                  alpha: {lognormal: {mean: 1 MPa, cov: 0.3}}
                rve: {generator: voronoi, dimension: 2, size: 60 mm, min-distance: 10 mm, seed: 1}
            initial: {pressure: 0}
            boundaries:
              left: {pressure: 0}
              right: {pressure: {points: [[0, 0], [500 h, 1 MPa]]}}
            time: {analysis: transient, end: 500 h, step: 50 h}
            output:
              probes: {A: [0.6, 0.15], B: [1.05, 0.15]}
            """;

    /** The same with inertia, so that the RVEs have warm starts on the executors. */
    public static final String INERTIAL_PRISM =
            PRISM.replace("van-genuchten", "forchheimer").replace("m: 0.55", "m: 0.55\n      beta: 3e20");

    /** A drying wall of young concrete. */
    public static final String WALL = """
            mesh:
              box: {size: [0.2, 0.1], cells: [32, 1]}
            materials:
              concrete:
                law: htc
                preset: dam-concrete
                rve: RVE
            initial: {humidity: 1, temperature: 20 degC}
            boundaries:
              left: {humidity: 1, temperature: 20 degC}
              right: {humidity: {points: [[1 day, 1], [2 days, 0.5]]}, temperature: {ambient: 10 degC, transfer: 10}}
            time: {analysis: transient, end: 4 days, step: auto}
            output:
              times: [1 day, 3 days]
              probes: {A: [0.19, 0.05]}
            """.replace("RVE", Runs.RVE);

    /** The wall with kinetics that differ between control volumes, so that its RVEs have memory. */
    public static final String WALL_WITH_MEMORY = WALL.replace(
            "preset: dam-concrete",
            "preset: dam-concrete\n    parameters: {a-c1: {lognormal: {mean: 5.56e4, cov: 0.3}}}");

    /** A prism whose conductivity falls by six decades in the last millimetres before its dry face. */
    public static final String DRY_FRONT = """
    mesh: {box: {size: [1.2 m, 0.3 m], cells: [48, 1]}}
    materials:
      concrete:
        law: van-genuchten
        parameters: {permeability: 5e-18, viscosity: 8.9e-4, density: 1000, capacity: 1.64e-5, m: 0.5, alpha: 1 MPa}
        rve: RVE
    boundaries:
      left: {pressure: 0}
      right: {pressure: 20 MPa}
    time: {analysis: steady}
    """.replace("RVE", Runs.RVE);

    private Cases() {}
}
