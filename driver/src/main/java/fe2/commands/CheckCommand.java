package fe2.commands;

import fe2.output.Json;
import fe2.simulation.Estimate;
import fe2.simulation.PreparedRun;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Validates a case, and estimates what it needs. */
@Command(
        name = "check",
        description = "Reports all errors and doubts in a case, and prints its size, its memory,"
                + " Spark settings and how each series was understood, as JSON.",
        footer = {"%nExample:", "  fe2 check dam.yaml --rve general"})
final class CheckCommand extends Subcommand {
    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Mixin
    private MasterArgument master = new MasterArgument();

    @Mixin
    private MethodArguments method = new MethodArguments();

    @Override
    public Integer call() {
        PreparedRun prepared = PreparedRun.prepare(arguments::open, method.options(master.url()));
        prepared.warnings().forEach(err()::println);
        Map<String, Object> answer = new LinkedHashMap<>(new Estimate(prepared).json());
        answer.put("series", prepared.file().series());
        answer.put("warnings", prepared.warnings());
        out().print(Json.of(answer));
        return 0;
    }
}
