package fe2.campaign.fit;

import fe2.base.text.Digits;
import fe2.campaign.TrialResult;
import fe2.output.report.MisfitCharts;
import fe2.output.report.Page;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a fit. */
final class FitReport {
    private FitReport() {}

    static String html(FitResult fit) {
        int count = fit.unknowns.size();
        Page page = new Page("Fit of "
                + fit.setups.stream()
                        .map(setup -> Page.fileName(setup.source().name()))
                        .collect(Collectors.joining(", ")));
        page.doubts(fit.warnings());
        page.heading("Fitted values")
                .table(
                        List.of("", "Key", "Value", "Standard deviation", "Bounds"),
                        IntStream.range(0, count)
                                .mapToObj(i -> List.of(
                                        "" + (i + 1),
                                        fit.path(i),
                                        fit.value(i).text(5),
                                        Digits.of(fit.deviation(i), 2),
                                        fit.unknowns.get(i).key().rest()))
                                .toList());
        page.heading("Correlations")
                .paragraph("Near 1 or -1, a change in one value can be made up for by the other.")
                .table(
                        Stream.concat(
                                        Stream.of(""),
                                        IntStream.rangeClosed(1, count).mapToObj(Integer::toString))
                                .toList(),
                        IntStream.range(0, count)
                                .mapToObj(i -> Stream.concat(
                                                Stream.of((i + 1) + "  " + fit.path(i)),
                                                IntStream.range(0, count)
                                                        .mapToObj(other -> String.format(
                                                                Locale.ROOT,
                                                                "%.3f",
                                                                fit.uncertainty.correlation(i, other))))
                                        .toList())
                                .toList());
        for (int number = 0; number < fit.setups.size(); number++) {
            TrialResult before = fit.before.results().get(number);
            TrialResult after = fit.after.results().get(number);
            page.section(
                    Page.fileName(fit.setups.get(number).source().name()) + " against its measurements",
                    after.misfits().stream()
                            .filter(misfit -> misfit.rms() >= 0)
                            .flatMap(misfit -> Stream.of(
                                    MisfitCharts.over(
                                            misfit,
                                            List.of(
                                                    Map.entry("fitted", after.history()),
                                                    Map.entry("at the start", before.history()))),
                                    MisfitCharts.errors(misfit)))
                            .toList());
        }
        return page.html();
    }
}
