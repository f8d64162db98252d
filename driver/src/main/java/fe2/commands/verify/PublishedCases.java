package fe2.commands.verify;

import fe2.api.Fe2Case;
import fe2.base.files.NewFiles;
import fe2.base.text.Durations;
import fe2.model.values.Polyline;
import fe2.simulation.RunOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Benchmarks whose results others have published. Each case names its source in its first line. */
final class PublishedCases {
    private static final double DAY = Finished.DAY;
    private static final double HOUR = 3600;

    /** Code_Aster's water contents in l/m³, at three radii after each of four times. */
    private static final double[][] DRYING = {
        {128.8, 128.66, 125.67}, {117.76, 112.35, 102.42}, {105.38, 100.06, 90.64}, {97.09, 91.99, 83.27}
    };

    private static final double[] DRYING_DAYS = {28, 456.25, 1095, 1825};
    private static final double SATURATED = 128.8;

    private PublishedCases() {}

    static void run(Verification verification) {
        temperature(
                verification,
                "NAFEMS T2, radiation",
                "NAFEMS",
                solve(verification, "nafems-t2").last("A.temperature"),
                653.85,
                0.05);
        temperature(
                verification,
                "NAFEMS T3, a sine in time",
                "NAFEMS",
                solve(verification, "nafems-t3").last("A.temperature"),
                36.6,
                0.1);
        temperature(
                verification,
                "NAFEMS T4, films",
                "its series",
                solve(verification, "nafems-t4").last("A.temperature"),
                18.254,
                0.03);
        Polyline hydration = solve(verification, "oofem-hydration").inTime("A.temperature");
        temperature(verification, "hydratingConcreteMat04, 18 h", "OOFEM", hydration.at(18 * HOUR), 74.1216, 0.1);
        temperature(verification, "hydratingConcreteMat04, 27 h", "OOFEM", hydration.at(27 * HOUR), 85.9378, 0.1);

        Finished cylinder = solve(verification, "code-aster-drying");
        for (int time = 0; time < DRYING.length; time++) {
            for (int probe = 0; probe < DRYING[time].length; probe++) {
                verification.add(Comparison.within(
                        "HSNA102, " + List.of(0, 40, 60).get(probe) + " mm from the axis, "
                                + Durations.text(DAY * DRYING_DAYS[time]) + ": water [l/m3]",
                        "Code_Aster",
                        DRYING[time][probe],
                        SATURATED
                                * cylinder.inTime("ABC".charAt(probe) + ".humidity")
                                        .at(DAY * DRYING_DAYS[time]),
                        0.0015 * SATURATED));
            }
        }
    }

    private static void temperature(
            Verification verification, String name, String source, double ours, double published, double band) {
        verification.add(Comparison.within(name + ": temperature [degC]", source, published, ours, band));
    }

    private static Finished solve(Verification verification, String name) {
        try (InputStream in =
                Objects.requireNonNull(PublishedCases.class.getResourceAsStream("/fe2/published/" + name + ".yaml"))) {
            NewFiles runs = verification.runs();
            runs.write(name + ".yaml", in::transferTo);
            return verification.run(
                    name, Fe2Case.load(runs.folder().resolve(name + ".yaml").toString()), RunOptions.Model.HOMOGENIZED);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
