package fe2.commands;

import fe2.base.text.Place;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where Spark runs. */
final class MasterArgument {
    private static final Pattern MASTER =
            Pattern.compile("local(\\[(\\*|[1-9]\\d*)( *, *\\d+)?])?|local-cluster\\[ *\\d+ *, *\\d+ *,"
                    + " *\\d+ *]|yarn|(spark|k8s)://.+");

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. Default: that of spark-submit, or else all cores here.")
    @Nullable
    String master;

    Optional<String> url() {
        if (master != null && !MASTER.matcher(master).matches()) {
            throw new Place("--master " + master)
                    .error("this is not a Spark master; write local[N], local-cluster[EXECUTORS,CORES,MIB]"
                            + " or spark://HOST:PORT");
        }
        return Optional.ofNullable(master);
    }
}
