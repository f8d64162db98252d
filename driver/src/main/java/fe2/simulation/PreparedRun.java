package fe2.simulation;

import fe2.base.state.PhaseClock;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.input.CaseFile;
import fe2.model.Case;
import fe2.solver.discrete.FullModel;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A case that has been read and found fit for the way it is to be run.
 *
 * @param paths the path of each field of each material; none for the full model
 * @param warnings what is doubtful in the case, before it is run
 * @param clock started before the case was read
 */
public record PreparedRun(
        CaseFile file,
        Case model,
        RunOptions options,
        Map<String, Map<String, String>> paths,
        List<String> warnings,
        PhaseClock clock) {
    public static PreparedRun prepare(Supplier<CaseFile> opener, RunOptions options) {
        PhaseClock clock = new PhaseClock();
        CaseFile file = opener.get();
        Case model = file.read();
        List<String> warnings = Stream.concat(
                        file.warnings().stream(), CaseWarnings.about(file, model, options).stream())
                .toList();
        if (options.model() == RunOptions.Model.HOMOGENIZED) {
            return new PreparedRun(file, model, options, Paths.describe(model, options.rve()), warnings, clock);
        }
        if (options.rve() != RunOptions.RvePath.AUTO) {
            throw new Place("--rve " + Names.word(options.rve())).error("--model full has no RVEs");
        }
        FullModel.recipe(model);
        // Its lattice holds the fast field already.
        return new PreparedRun(
                file,
                model.with(model.timing(), model.output().withoutFastField()),
                options,
                Map.of(),
                warnings,
                clock);
    }

    /** Returns this run on given steps, if there are any, and with no more output than its history and its summary. */
    public PreparedRun bare(double[] steps) {
        return new PreparedRun(
                file,
                model.with(model.timing().following(steps), model.output().bare()),
                options,
                paths,
                warnings,
                clock);
    }
}
