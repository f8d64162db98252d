package fe2.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Output;
import fe2.simulation.RunOptions;
import java.util.SplittableRandom;

/** A random body that only gains what its loads prescribe, so that its heat is known in closed form. */
final class SealedBody {
    private static final double CAPACITY = 2e6;

    private final Body body;
    private final Wording wording;
    private final String steps;
    private final Signal nearSource;
    private final Signal farSource;
    private final Signal inflow;

    /** The heights above which the far source and the inflow act. */
    private final double sourceFrom;

    private final double inflowFrom;

    /** When the lower and the upper half of the far region are poured. */
    private final double[] pours;

    SealedBody(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        body = Body.draw(random);
        wording = Wording.PLAIN.as(Wording.Form.values()[random.nextInt(3)]);
        steps = Draft.drawSteps(random, wording);
        nearSource = Signal.draw(random, -100, 300, Draft.END);
        farSource = Signal.draw(random, -100, 300, Draft.END);
        inflow = Signal.draw(random, -30, 100, Draft.END);
        sourceFrom = random.nextBoolean() ? 0.4 : random.nextDouble(Body.HEIGHT);
        inflowFrom = random.nextBoolean() ? 0.4 : random.nextDouble(Body.HEIGHT);
        double first = random.nextBoolean() ? 0 : Draft.END * random.nextDouble(0.3);
        pours = new double[] {first, first + Draft.END / 4};
    }

    /** Where everything conducts well, and the loads have ended, one probe tells the heat of the whole body. */
    void gainsWhatItsLoadsGive(Bench bench) {
        double heat = body.volume(false, 0, Body.HEIGHT) * nearSource.integral(0, Draft.END)
                + body.volume(true, sourceFrom, 0.4) * farSource.integral(pours[0], Draft.END)
                + body.volume(true, Math.max(0.4, sourceFrom), Body.HEIGHT) * farSource.integral(pours[1], Draft.END)
                + body.innerArea(inflowFrom) * inflow.integral(0, Draft.END);
        double volume = body.volume(false, 0, Body.HEIGHT) + body.volume(true, 0, Body.HEIGHT);

        Output output = run(bench, 1e4, "if(y - " + sourceFrom + ", far, 0)", """
            construction: {pours: [{regions: [far], at: %s, lift-height: 0.4, every: %s}]}
            boundaries: {inner: {temperature: {inflow: {formula: 'on * if(y - %s, inflow, 0)'}}}}
            """.formatted(
                        pours[0], pours[1] - pours[0], inflowFrom));

        assertThat(output.last("near.temperature")).isCloseTo(20 + heat / volume / CAPACITY, within(1e-5));
    }

    /** The probes lie on the outer faces, where no node is shared with the other region. */
    void warmsEachRegionAloneWhereNothingConducts(Bench bench) {
        Output output = run(bench, 1e-12, "far", "");

        assertThat(output.last("near.temperature"))
                .isCloseTo(20 + nearSource.integral(0, Draft.END) / CAPACITY, within(1e-7));
        assertThat(output.last("far.temperature"))
                .isCloseTo(20 + farSource.integral(0, Draft.END) / CAPACITY, within(1e-7));
    }

    private Output run(Bench bench, double conductivity, String far, String more) {
        String material = "{regions: [%s], law: fourier, parameters: {conductivity: %s, density: 2000,"
                + " specific-heat: 1000, source: {formula: '%s'}}}";
        return bench.run(
                """
            mesh: {file: mesh.msh%s}
            given: {near: %s, far: %s, inflow: %s, 'on': {stages: [{value: 1}, {from: %s, value: 0}]}}
            materials: {base: %s, concrete: %s}
            time: {analysis: transient, end: %s, %s}
            output: {snapshots: none, probes: {near: %s, far: %s}}
            """.formatted(
                                        body.keys(),
                                        nearSource.text(wording, ""),
                                        farSource.text(wording, ""),
                                        inflow.text(wording, ""),
                                        Draft.END,
                                        material.formatted("near", conductivity, "on * near"),
                                        material.formatted("far", conductivity, "on * " + far),
                                        8 * Draft.END,
                                        steps,
                                        wording.vector(body.dimension(), body.point(0, 0.3)),
                                        wording.vector(body.dimension(), body.point(1, 0.6)))
                        + more,
                body.mesh(wording),
                RunOptions.RvePath.AUTO);
    }
}
