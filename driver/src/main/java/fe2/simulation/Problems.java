package fe2.simulation;

import fe2.base.files.Folder;
import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.output.HistoryFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The problems of a run as one, with the history that they share. */
final class Problems implements Resumable, AutoCloseable {
    private final List<Problem> all;
    private final HistoryFile history;
    private final PhaseClock clock;

    Problems(List<Problem> all, Folder folder, PhaseClock clock) {
        this.all = all;
        this.clock = clock;
        history = new HistoryFile(
                folder,
                () -> all.stream().flatMap(problem -> problem.gauges().stream()).toList());
    }

    void start() {
        all.forEach(Problem::start);
    }

    /** Takes one step towards the end, and writes its row. */
    void advance(double end) {
        double time = all.get(0).advance(end);
        all.stream().skip(1).forEachOrdered(problem -> problem.advance(time));
        clock.run(PhaseClock.Phase.OUTPUT, () -> history.add(time));
    }

    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        all.forEach(problem -> summary.putAll(problem.summary()));
        return summary;
    }

    List<String> warnings() {
        Findings findings = new Findings();
        all.forEach(problem -> problem.report(findings));
        return findings.warnings();
    }

    @Override
    public void save(Archive archive) {
        for (Problem problem : all) {
            Archive own = new Archive();
            problem.save(own);
            archive.putAll(problem.prefix(), own);
        }
        history.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        all.forEach(problem -> problem.restore(archive.within(problem.prefix())));
        history.restore(archive);
    }

    @Override
    public void close() {
        try (history) {
            all.forEach(Problem::close);
        }
    }
}
