package fe2;

import fe2.model.mesh.ElementType;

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

    /** The same with inertia, so that the RVEs are nonlinear. */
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

    /** The same in just enough steps for the lineage of its state to be cut. */
    public static final String SHORT_WALL_WITH_MEMORY = WALL_WITH_MEMORY.replace("step: auto", "step: 6 h");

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

    /** The same material without an RVE. */
    public static final String UNIFORM = HEAT.replace("    rve: " + Runs.RVE + "\n", "");

    /**
     * Two lifts of young concrete on rock, with forms, sun, a pipe and a rising reservoir. It needs {@link #writeSite}.
     */
    public static final String SITE = """
    mesh: {file: site.msh}
    materials:
      rock:
        regions: [near]
        law: fourier
        parameters: {conductivity: 3, density: 2700, specific-heat: 800}
        initial: {temperature: 10 degC}
      concrete:
        regions: [far]
        law: htc
        preset: dam-concrete
        rve: RVE
    given: {wind: {points: [[0, 0], [3 days, 4]]}}
    construction:
      pours: [{regions: [far], at: 12 h, lift-height: 0.25 m, up: x, every: 1 day, initial: {temperature: 18 degC}}]
      exposed: {temperature: {ambient: 12 degC, transfer: 10}, humidity: {ambient: 0.8, transfer: 1e-6}}
    boundaries:
      inner: {temperature: 10 degC}
      outer:
        temperature:
          level: {points: [[2 days, 0], [3 days, 0.5]]}
          below: {ambient: {formula: 283 - depth}, transfer: 100}
          above:
            ambient: 12 degC
            transfer: {formula: 5.7 + 3.8 * wind}
            cover: {resistance: 0.15, for: 12 h}
            sun: {irradiance: 200, absorptivity: 0.6}
            emissivity: 0.9
    pipes:
      coil: {path: [[1.62, 0.3], [1.62, 0.6]], radius: 5 mm, resistance: 0.05, flow: 0.01, inlet: 8 degC, for: 2 days}
    time: {analysis: transient, end: 3 days, step: 6 h}
    output:
      every: 1 day
      probes: {rock: [1.3, 0.4], first: [1.7, 0.1], second: [1.9, 0.1]}
    """.replace("RVE", Runs.RVE);

    private Cases() {}

    public static void writeSite(Runs runs, ElementType type) {
        runs.write("site.msh", RingMesh.slab(type, type.order() == 1 ? 12 : 8));
    }
}
