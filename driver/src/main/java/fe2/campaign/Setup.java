package fe2.campaign;

import fe2.input.CaseSource;
import fe2.simulation.PreparedRun;
import fe2.simulation.RunOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** A case with the options that change its result. */
public record Setup(
        CaseSource source, RunOptions.RvePath rve, RunOptions.Model model, double tableTolerance, boolean anchors)
        implements Serializable {
    public Setup(CaseSource source, RunOptions options) {
        this(source, options.rve(), options.model(), options.tableTolerance(), options.anchors());
    }

    public RunOptions options() {
        return new RunOptions(
                rve, model, tableTolerance, anchors, Optional.empty(), false, Double.POSITIVE_INFINITY, List.of());
    }

    public PreparedRun prepare(List<String> assignments) {
        return PreparedRun.prepare(source.with(assignments)::open, options());
    }

    /** Returns this with the files that some variants need, so that an executor reads none of its own. */
    public Setup packed(List<List<String>> variants) {
        return new Setup(source.packed(variants), options());
    }
}
