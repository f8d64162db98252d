package fe2.commands;

import fe2.input.CaseSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** Changes to a case, and the laws that it needs. */
class ChangeArguments {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the case, as in time.end='2 weeks'.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--laws",
            paramLabel = "JAR",
            description = "A jar with laws of your own. Its code is run, so take only one that you trust.")
    List<String> lawJars = new ArrayList<>();

    CaseSource of(String caseName) {
        return new CaseSource(caseName, assignments, lawJars, Map.of());
    }
}
