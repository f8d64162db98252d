package fe2.simulation;

import fe2.input.CaseFile;
import fe2.model.Case;
import fe2.state.PhaseClock;
import java.util.List;
import java.util.Map;

/**
 * A case that has been read and found fit for the way it is to be run.
 *
 * @param paths the path of each field of each material
 * @param clock started before the case was read
 */
public record Study(
        CaseFile file, Case model, RunOptions options, Map<String, Map<String, String>> paths, PhaseClock clock) {
    public static Study prepare(String caseFile, List<String> assignments, RunOptions options) {
        PhaseClock clock = new PhaseClock();
        CaseFile file = new CaseFile(caseFile, assignments);
        Case model = file.read();
        return new Study(file, model, options, Paths.describe(model, options.rve()), clock);
    }
}
