package fe2.cli;

import fe2.cluster.Cluster;
import fe2.commands.Commands;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of {@code fe2}. Users give its name to spark-submit, so it stays in this package. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        int code = Commands.execute(out, err, arguments);
        // YARN counts an application that calls exit as failed, even with zero.
        if (code != 0 || !Cluster.isSubmitted()) {
            System.exit(code);
        }
    }
}
