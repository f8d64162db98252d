package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.state.Archive;
import fe2.base.text.Findings;
import fe2.base.text.Place;
import fe2.cluster.Cluster;
import fe2.input.CaseFile;
import fe2.model.Column;
import fe2.output.Gauge;
import fe2.output.ResultNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second problem joins a run without any change to the first. */
class ProblemsTest {
    /** Adds up the temperature of the transport's probe over time, and keeps that under a key which the transport also has. */
    private static final class Maturity implements Problem {
        private final Problem transport;
        private final double[] state = new double[2];

        Maturity(Problem transport) {
            this.transport = transport;
        }

        @Override
        public String prefix() {
            return "maturity.";
        }

        @Override
        public void start() {
            Arrays.fill(state, 0);
        }

        @Override
        public double advance(double until) {
            state[1] += (until - state[0]) * transport.gauges().get(0).reading().getAsDouble();
            state[0] = until;
            return until;
        }

        @Override
        public List<Gauge> gauges() {
            return List.of(new Gauge(new Column("A.maturity", "K s"), () -> state[1]));
        }

        @Override
        public Map<String, Object> summary() {
            return Map.of("maturity", state[1]);
        }

        @Override
        public void report(Findings findings) {
            findings.warn(new Place("case"), "it has matured");
        }

        @Override
        public void save(Archive archive) {
            archive.put("unknowns", state);
        }

        @Override
        public void restore(Archive archive) {
            archive.fill("unknowns", state);
        }

        @Override
        public void close() {
            // It has no files.
        }
    }

    @Test
    void itHasItsOwnColumnsStateAndWarnings(@TempDir Path path) throws IOException {
        Path file = new Runs(path).write("case.yaml", Cases.UNIFORM + """
            mesh: {box: {size: [1, 1], cells: [1, 1]}}
            time: {analysis: transient, end: 20, step: 10}
            output: {snapshots: none, probes: {A: [0, 0]}}
            """);
        Archive saved = new Archive();
        for (int part = 0; part < 2; part++) {
            PreparedRun prepared = PreparedRun.prepare(
                    () -> new CaseFile(file.toString(), List.of()),
                    RunOptions.plain(RunOptions.Model.HOMOGENIZED, Optional.empty()));
            try (Folder folder = Folder.lock(Location.of(path.toString()), ResultNames.ALL)) {
                Transport transport = new Transport(prepared, folder, Cluster.inThisThread(), () -> {});
                try (Problems problems =
                        new Problems(List.of(transport, new Maturity(transport)), folder, prepared.clock())) {
                    if (part == 0) {
                        problems.start();
                    } else {
                        problems.restore(saved);
                    }
                    problems.advance(20);
                    problems.save(saved);
                    assertThat(problems.summary())
                            .containsEntry("steps", part + 1L)
                            .containsEntry("maturity", 200.0 * (part + 1));
                    assertThat(problems.warnings()).containsExactly("case: warning: it has matured");
                }
            }
        }
        assertThat(new Output(path).history())
                .isEqualTo("time [s],A.temperature [degC],A.maturity [K s]\n10.0,20.0,200.0\n20.0,20.0,400.0\n");
    }
}
