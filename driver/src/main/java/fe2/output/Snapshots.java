package fe2.output;

import fe2.base.files.Folder;
import fe2.base.files.GrowingFile;
import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.OutputPlan;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.body.Discretization;
import fe2.solver.stepping.TimeLevel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fields at chosen times: VTU files with their collection, and the profiles. */
final class Snapshots implements Resumable {
    private final Case model;
    private final Discretization body;
    private final BalanceSystem system;
    private final Readings readings;
    private final Folder folder;
    private final Optional<GrowingFile> collection;
    private final Optional<GrowingFile> profiles;
    private final List<ProfilePoint> points = new ArrayList<>();
    private final Optional<FastField> fast;
    private final boolean profilesHaveFast;
    private final HighestTemperatures highest;
    private long taken;

    private record ProfilePoint(
            List<String> cells, List<Discretization.Sample> samples, double[] position, boolean withFast) {}

    Snapshots(
            Case model,
            Discretization body,
            BalanceSystem system,
            Readings readings,
            Folder folder,
            Results.Opener files) {
        this.model = model;
        this.body = body;
        this.system = system;
        this.readings = readings;
        this.folder = folder;
        highest = new HighestTemperatures(model, body.pattern().numbering());
        collection = model.output().snapshots() == OutputPlan.Snapshots.NONE
                ? Optional.empty()
                : Optional.of(files.open(
                        ResultNames.COLLECTION,
                        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n",
                        "</Collection>\n</VTKFile>\n"));
        List<String> headings =
                new ArrayList<>(List.of("time [s]", "profile", "distance [m]", "x [m]", "y [m]", "z [m]"));
        Column.atPoint(model).forEach(column -> headings.add(column.heading()));
        fast = model.output().fastField().isEmpty()
                ? Optional.empty()
                : Optional.of(new FastField(model, body.pattern().numbering()));
        profilesHaveFast = model.output().profiles().stream()
                .anyMatch(profile -> model.output().fastField().contains(profile.name()));
        if (profilesHaveFast) {
            model.fields().forEach(field -> headings.add(field.key() + "-with-fast [" + field.unit() + "]"));
        }
        Stream.concat(readings.ageHeading(), readings.headHeading()).forEach(headings::add);
        profiles =
                model.output().profiles().isEmpty() && model.output().forces().isEmpty()
                        ? Optional.empty()
                        : Optional.of(files.open(ResultNames.PROFILES, Csv.row(headings), ""));
        model.output()
                .profiles()
                .forEach(profile -> addProfile(
                        profile.name(),
                        IntStream.range(0, profile.points())
                                .mapToObj(profile::point)
                                .toList()));
    }

    /** Notes a state, and writes it if that is asked for. */
    void see(TimeLevel now, boolean isAsked) {
        highest.update(now.unknowns());
        if (isAsked) {
            take(now);
        }
    }

    private void take(TimeLevel now) {
        collection.ifPresent(file -> {
            folder.write(
                    ResultNames.snapshot(taken),
                    new FieldPicture(model, body, system, readings).of(now.unknowns(), highest)::writeTo);
            file.append("<DataSet timestep=\"" + Csv.exact(now.time()) + "\" file=\"" + ResultNames.snapshot(taken)
                    + "\"/>\n");
        });
        profiles.ifPresent(file -> file.append(points.stream()
                .map(point -> Csv.row(Stream.of(
                                List.of(Csv.exact(now.time())),
                                point.cells,
                                readings.at(point.samples, now::unknowns).stream()
                                        .map(Gauge::cell)
                                        .toList(),
                                withFast(point, now),
                                Stream.concat(
                                                readings.ageAt(point.samples),
                                                readings.headAt(point.samples, point.position, now::unknowns))
                                        .map(Gauge::cell)
                                        .toList())
                        .flatMap(List::stream)
                        .toList()))
                .collect(Collectors.joining())));
        List<Map.Entry<String, double[]>> probes =
                List.copyOf(model.output().probes().entrySet());
        for (int probe = 0; probe < probes.size(); probe++) {
            if (model.output().fastField().contains(probes.get(probe).getKey())
                    && body.samples(probes.get(probe).getValue()).get(0).lift() < system.lifts()) {
                folder.write(
                        ResultNames.fastField(taken, probe),
                        fast.orElseThrow().picture(probes.get(probe).getValue(), now)::writeTo);
            }
        }
        taken++;
    }

    @Override
    public void save(Archive archive) {
        archive.put("snapshots", (double) taken);
        highest.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        taken = (long) archive.get("snapshots")[0];
        highest.restore(archive);
        folder.delete(name -> ResultNames.snapshotNumber(name) >= taken);
    }

    /** Points outside the body are left out, so a profile may cross a gallery. */
    void addProfile(String name, List<double[]> line) {
        double distance = 0;
        for (int i = 0; i < line.size(); i++) {
            double[] at = line.get(i);
            distance += Points.distance(at, line.get(Math.max(0, i - 1)));
            List<String> cells = Stream.concat(
                            Stream.of(Csv.text(name)),
                            DoubleStream.of(distance, at[0], at[1], at[2]).mapToObj(Csv::number))
                    .toList();
            List<Discretization.Sample> samples = body.samples(at);
            if (!samples.isEmpty()) {
                points.add(new ProfilePoint(
                        cells, samples, at, model.output().fastField().contains(name)));
            }
        }
    }

    private List<String> withFast(ProfilePoint point, TimeLevel now) {
        return point.withFast && point.samples.get(0).lift() < system.lifts()
                ? Arrays.stream(fast.orElseThrow().sums(point.position, now))
                        .mapToObj(Csv::numberOrNothing)
                        .toList()
                : Collections.nCopies(profilesHaveFast ? model.fields().size() : 0, "");
    }
}
