package fe2.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Output;
import fe2.base.files.Location;
import fe2.input.CaseFile;
import fe2.law.Field;
import fe2.model.Column;
import fe2.output.History;
import fe2.output.ResultFiles;
import fe2.simulation.RunOptions;
import fe2.solver.algebra.Parallel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FileUtil;

/** Holds the random case of a seed to relations that need no reference. A new feature joins {@link Draft}, and then meets them all. */
public final class Relations {
    /** Ten times the error of a flux that starts from an anchor. */
    private static final double ANCHORS = 1e-7;

    /** Runs on the same fixed steps agree to this share of a field's scale. */
    private static final double ROUNDING = 1e-7;

    /** The ring round a pipe, and the cones that fill a pyramid, do not turn with the mesh. */
    private static final double QUADRATURE = 1e-5;

    /** Runs that choose other steps agree to so many times the tolerance of one step. */
    private static final double TOLERANCES = 15;

    private final long seed;
    private final Bench bench;
    private final Draft draft;
    private final Output plain;

    private Relations(long seed, Path folder) {
        this.seed = seed;
        bench = new Bench(folder);
        draft = new Draft(seed, Wording.PLAIN);
        plain = bench.run(draft);
    }

    /** Returns what fails. The runs stay in the folder. */
    static List<String> faults(long seed, Path folder) {
        List<String> faults = new ArrayList<>();
        attempt(
                "no valid case fails",
                () -> new Relations(seed, folder).all().forEach((name, relation) -> attempt(name, relation, faults)),
                faults);
        return faults;
    }

    /** Tries so many cases from a first seed on, and keeps the runs of those that fail in a folder. */
    public static void main(String[] arguments) {
        tryAll(arguments, Relations::faults);
    }

    /** Takes the arguments of {@link #main}, and what finds the faults of a seed in a folder. */
    static void tryAll(String[] arguments, BiFunction<Long, Path, List<String>> trial) {
        long first = Long.parseLong(arguments[1]);
        long count = Long.parseLong(arguments[0]);
        long failed = LongStream.range(first, first + count)
                .parallel()
                .filter(seed -> {
                    Path folder = Path.of(arguments[2], "seed-" + seed);
                    FileUtil.fullyDelete(folder.toFile());
                    List<String> faults = Parallel.alone(() -> trial.apply(seed, folder));

                    faults.forEach(fault -> System.out.println(folder + ": " + fault));
                    return !faults.isEmpty() || !FileUtil.fullyDelete(folder.toFile());
                })
                .count();
        System.out.println(count - failed + " passed, " + failed + " failed");
        System.exit(failed == 0 ? 0 : 1);
    }

    static void attempt(String name, Runnable relation, List<String> faults) {
        try {
            relation.run();
        } catch (AssertionError | RuntimeException fault) {
            faults.add(name + ": " + String.valueOf(fault).replaceAll("\\s+", " "));
        }
    }

    private Map<String, Runnable> all() {
        Map<String, Runnable> all = new LinkedHashMap<>();
        all.put(
                "it balances",
                () -> assertThat(plain.summary("balance-error")
                                .getAsJsonObject()
                                .asMap()
                                .values())
                        .allMatch(error -> error.getAsDouble() < 1e-4));
        all.put(
                "it has the columns that measurements may name",
                () -> assertThat(historyOf(plain).columns())
                        .isEqualTo(Column.of(
                                new CaseFile(plain.folder().resolve("case.yaml").toString(), List.of()).read())));
        all.put("an unused given and a factor of one", () -> agrees(Wording.PLAIN.withPadding(), true));
        all.put("renumbered", () -> agrees(Wording.PLAIN.withOtherNumbers(), true));
        all.put("as stages", () -> agrees(Wording.PLAIN.as(Wording.Form.STAGES), false));
        all.put(
                "as tables in other units",
                () -> agrees(Wording.PLAIN.as(Wording.Form.TABLE).inOtherUnits(), false));
        Draft tabled = new Draft(seed, Wording.PLAIN.as(Wording.Form.TABLE));
        if (tabled.yaml().contains("{points:")) {
            all.put(
                    "as records",
                    () -> compare(
                            bench.runWithRecords(tabled),
                            draft.isControlled() ? TOLERANCES * Draft.TOLERANCE : ROUNDING));
        }
        all.put("stopped and resumed", this::resumes);
        if (!draft.steady) {
            all.put("a far-off sealed part", () -> agrees(Wording.PLAIN.withFarPart(), false));
            all.put("shifted in time", this::shifts);
        }
        if (!draft.hasHandedness()) {
            all.put(
                    "turned and mirrored",
                    () -> compare(
                            bench.run(new Draft(seed, turned())), draft.isControlled() ? Draft.TOLERANCE : QUADRATURE));
        }
        if (draft.hasRve) {
            all.put("the general path", () -> agreesOn(RunOptions.RvePath.GENERAL));
        }
        if (draft.hasRve && (draft.randomRve || !draft.linearInTheGradient)) {
            all.put(
                    "no anchors",
                    () -> compare(bench.runWithoutAnchors(draft), draft.isControlled() ? Draft.TOLERANCE : ANCHORS));
        }
        if (draft.randomRve && draft.linearInTheGradient) {
            all.put("the tabulated path", () -> agreesOn(RunOptions.RvePath.TABULATED));
        }
        if (draft.isControlled()) {
            all.put(
                    "a hundredth of the tolerance",
                    () -> compare(
                            bench.run(draft, "time.tolerance=" + Draft.TOLERANCE / 100), TOLERANCES * Draft.TOLERANCE));
        }
        all.put("a sealed body", () -> new SealedBody(seed).gainsWhatItsLoadsGive(bench));
        all.put("nothing conducts", () -> new SealedBody(seed).warmsEachRegionAloneWhereNothingConducts(bench));
        return all;
    }

    /** A revolved section can only be turned upside down. */
    private Wording turned() {
        SplittableRandom random = new SplittableRandom(seed);
        int dimension = draft.body.dimension();
        int shift = draft.body.revolved() ? 0 : random.nextInt(dimension);
        return Wording.PLAIN.turned(
                IntStream.range(0, 3)
                        .map(axis -> axis < dimension ? (axis + shift) % dimension : axis)
                        .toArray(),
                IntStream.range(0, 3)
                        .map(axis -> (draft.body.revolved() ? axis == 1 : random.nextBoolean()) ? -1 : 1)
                        .toArray());
    }

    /** Takes whether the other wording gives controlled steps no cause to differ. */
    private void agrees(Wording wording, boolean sameSteps) {
        compare(
                bench.run(new Draft(seed, wording)),
                !draft.isControlled() ? ROUNDING : sameSteps ? Draft.TOLERANCE : TOLERANCES * Draft.TOLERANCE);
    }

    /** Generalized-alpha takes the step after a pour with backward Euler, but not its very first, so it is compared between two delays. */
    private void shifts() {
        double delay = draft.steps.contains("alpha") ? Draft.END / 2 : 0;
        Output earlier = delay == 0 ? plain : bench.run(new Draft(seed, Wording.PLAIN.delayed(delay)));
        compare(
                earlier,
                delay,
                bench.run(new Draft(seed, Wording.PLAIN.delayed(Draft.END))),
                Draft.END,
                draft.isControlled() ? TOLERANCES * Draft.TOLERANCE : ROUNDING);
    }

    private void agreesOn(RunOptions.RvePath path) {
        compare(
                bench.run(draft.yaml(), draft.mesh(), path),
                draft.isControlled() ? Draft.TOLERANCE : 10 * RunOptions.TABLE_TOLERANCE);
    }

    private void resumes() {
        Output resumed = bench.runInTwoParts(draft, new SplittableRandom(seed).nextLong((long) plain.number("steps")));

        assertThat(resumed.history().equals(plain.history()))
                .as("the same history in %s", resumed.folder())
                .isTrue();
        assertThat(resumed.text("steps.csv").equals(plain.text("steps.csv")))
                .as("the same steps in %s", resumed.folder())
                .isTrue();
        assertThat(warningsOf(resumed)).isEqualTo(warningsOf(plain));
    }

    private static History historyOf(Output output) {
        return History.read(new ResultFiles(Location.of(output.folder().toString())));
    }

    private static List<String> warningsOf(Output output) {
        return output.warnings().stream()
                .map(warning -> warning.replace(output.folder().toString(), ""))
                .toList();
    }

    private void compare(Output other, double share) {
        compare(plain, 0, other, 0, share);
    }

    /** Compares the fields at the probes at the output times, to a share of their scales. */
    private void compare(Output one, double ownDelay, Output other, double delay, double share) {
        History own = historyOf(one);
        History others = historyOf(other);
        double[] times =
                IntStream.rangeClosed(1, 4).mapToDouble(i -> i * Draft.EVERY).toArray();
        for (Field field : Field.values()) {
            List<String> columns = own.columns().stream()
                    .map(Column::name)
                    .filter(name -> name.endsWith("." + field.key()))
                    .toList();
            double scale = field.scale(columns.stream()
                    .flatMapToDouble(name -> Arrays.stream(own.column(name).orElseThrow()))
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .reduce(Draft.PRESSURES, Math::max));
            for (String name : columns) {
                assertThat(others.at(
                                name,
                                Arrays.stream(times).map(time -> time + delay).toArray()))
                        .as("%s in %s", name, other.folder().getFileName())
                        .containsExactly(
                                own.at(
                                        name,
                                        Arrays.stream(times)
                                                .map(time -> time + ownDelay)
                                                .toArray()),
                                within(share * scale));
            }
        }
    }
}
