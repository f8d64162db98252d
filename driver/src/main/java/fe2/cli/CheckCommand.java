package fe2.cli;

import fe2.output.Json;
import fe2.simulation.Estimate;
import fe2.simulation.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Validates a case, and estimates what it needs. */
@Command(
        name = "check",
        description = "Reports all errors and doubts in a case, and prints its size, its memory and"
                + " Spark settings as JSON.",
        footer = {"%nExample:", "  fe2 check dam.yaml --rve general"})
final class CheckCommand extends Subcommand {
    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Mixin
    private MethodArguments method = new MethodArguments();

    @Override
    public Integer call() {
        Study study = Study.prepare(arguments::open, method.options(Optional.empty(), false, 0, List.of()));
        study.warnings().forEach(err()::println);
        Map<String, Object> answer = new LinkedHashMap<>(new Estimate(study).json());
        answer.put("warnings", study.warnings());
        out().print(Json.of(answer));
        return 0;
    }
}
