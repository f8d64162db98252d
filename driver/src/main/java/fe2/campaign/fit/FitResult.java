package fe2.campaign.fit;

import fe2.base.files.Folder;
import fe2.base.text.Digits;
import fe2.campaign.Amount;
import fe2.campaign.OwnFiles;
import fe2.campaign.Setup;
import fe2.output.Json;
import fe2.output.Misfit;
import fe2.output.ResultNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a fit has found, and the files that say so. */
public final class FitResult {
    public static final Folder.Names FILES = new OwnFiles("fit\\.json|fitted(-\\d+)?\\.yaml", false);

    /** Two unknowns cannot be told apart if they are correlated by this much and one of them is vague, or else by the second figure. */
    private static final double ALIKE = 0.98;

    private static final double SAME = 0.9999;

    /** A deviation of this share of the way between the bounds is vague. */
    private static final double VAGUE = 0.03;

    /** An unknown whose deviation is this share of the way between its bounds is hardly fixed. */
    private static final double LOOSE = 0.25;

    final List<Setup> setups;
    final List<Unknown> unknowns;
    final Uncertainty uncertainty;
    final FitRuns.Outcome before;
    final FitRuns.Outcome after;
    private final double[] place;
    private final int runs;
    private final boolean settled;

    FitResult(
            List<Setup> setups,
            List<Unknown> unknowns,
            double[] place,
            Uncertainty uncertainty,
            FitRuns.Outcome before,
            FitRuns.Outcome after,
            int runs,
            boolean settled) {
        this.setups = setups;
        this.unknowns = unknowns;
        this.place = place;
        this.uncertainty = uncertainty;
        this.before = before;
        this.after = after;
        this.runs = runs;
        this.settled = settled;
    }

    /** Returns the fitted values as changes to a case. */
    public List<String> assignments() {
        return IntStream.range(0, place.length)
                .mapToObj(i -> path(i) + "=" + value(i).text(10))
                .toList();
    }

    /** Returns the fitted runs beside all their measurements. */
    public List<Misfit> misfits() {
        return after.misfits();
    }

    public List<String> warnings() {
        List<String> doubts = new ArrayList<>();
        if (!settled) {
            doubts.add("the fit has not settled after " + runs
                    + " runs; start it again from the fitted case, or vary fewer keys");
        }
        for (int i = 0; i < place.length; i++) {
            if (uncertainty.deviation(i) > LOOSE) {
                doubts.add("the measurements hardly determine " + path(i) + ", so its value means little");
            }
            if (place[i] <= 1e-6 || place[i] >= 1 - 1e-6) {
                doubts.add(path(i) + " has ended on its " + (place[i] < 0.5 ? "lower" : "upper")
                        + " bound; widen that, or look for what else the case gets wrong");
            }
            for (int other = 0; other < i; other++) {
                boolean isVague = Math.max(uncertainty.deviation(i), uncertainty.deviation(other)) > VAGUE;
                if (Math.abs(uncertainty.correlation(i, other)) > (isVague ? ALIKE : SAME)) {
                    doubts.add("the measurements cannot tell " + path(other) + " and " + path(i)
                            + " apart, whose correlation is " + Digits.of(uncertainty.correlation(i, other), 5)
                            + "; use them only together, or fix one of them");
                }
            }
        }
        if (uncertainty.widening() > 1) {
            doubts.add("the errors that are left follow a pattern, with a correlation of "
                    + Digits.of(uncertainty.persistence(), 2)
                    + " from one to the next, so they are the model's and not noise; the deviations are "
                    + Digits.of(uncertainty.widening(), 2) + " times as wide for that");
        }
        return Stream.concat(
                        doubts.stream().map(doubt -> "warning: " + doubt),
                        after.results().stream().flatMap(result -> result.warnings().stream()))
                .distinct()
                .toList();
    }

    /** Writes the fitted cases, the figures and the report, and returns the figures as JSON. */
    public String write(Folder folder) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        Map<String, Object> correlations = new LinkedHashMap<>();
        for (int i = 0; i < place.length; i++) {
            Unknown unknown = unknowns.get(i);
            parameters.put(
                    path(i),
                    Json.object(
                            "value",
                            value(i).value(),
                            "deviation",
                            deviation(i),
                            "unit",
                            unknown.unit().isEmpty() ? "SI" : unknown.unit(),
                            "low",
                            unknown.low(),
                            "high",
                            unknown.high()));
            Map<String, Object> row = new LinkedHashMap<>();
            for (int other = 0; other < place.length; other++) {
                row.put(path(other), uncertainty.correlation(i, other));
            }
            correlations.put(path(i), row);
        }
        List<Object> cases = new ArrayList<>();
        for (int i = 0; i < setups.size(); i++) {
            String name = setups.size() == 1 ? "fitted.yaml" : "fitted-" + (i + 1) + ".yaml";
            folder.write(
                    name, FittedCase.text(setups.get(i).prepare(assignments()).file()));
            cases.add(Json.object(
                    "case",
                    setups.get(i).source().name(),
                    "fitted",
                    folder.location().child(name).toString(),
                    "measurements",
                    Misfit.summary(after.results().get(i).misfits())));
        }
        String json = Json.of(Json.object(
                "format",
                1,
                "converged",
                settled,
                "runs",
                runs,
                "parameters",
                parameters,
                "correlations",
                correlations,
                "cases",
                cases,
                "warnings",
                warnings()));
        folder.write("fit.json", json);
        folder.write(ResultNames.REPORT, FitReport.html(this));
        folder.publish();
        return json;
    }

    String path(int unknown) {
        return unknowns.get(unknown).key().path();
    }

    Amount value(int unknown) {
        return unknowns.get(unknown).at(place[unknown]);
    }

    double deviation(int unknown) {
        return uncertainty.deviation(unknown) * unknowns.get(unknown).slope(place[unknown]);
    }
}
