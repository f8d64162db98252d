package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.values.Moment;
import fe2.rve.PointFluxes;
import fe2.simd.Pool;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Term;
import fe2.solver.response.PointLaw;
import fe2.solver.response.PointResponse;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the elements conduct. It cannot tell how the fluxes come about: a {@link PointLaw} gives them batch by batch,
 * and a {@link PointResponse} for all points at once. Only the latter are kept, so that a point costs no memory unless
 * it solves an RVE.
 */
final class Conduction implements Term, Resumable {
    /** The key by which a checkpoint shows that it knows of split elements. */
    private static final String SPLIT = "limited";

    /** The batches of a material that repay an aligned workspace. */
    private static final int WORTH_ALIGNING = 16;

    final PointGroups groups;
    final Optional<EdgeFlows> edges;

    private final Geometry geometry;
    private final ElementBatches batches;

    private final Case model;
    private final NodePattern pattern;
    private final PhaseClock clock;
    private final Function<ElementBatch, Pool<Assembly>> workspaces;
    private final char[][] offsets;
    private final PointResponse response;

    /** The materials whose points are answered all at once. */
    private final BitSet kept = new BitSet();

    private final boolean split;
    private final List<Consumer<BatchPoints>> watchers = new ArrayList<>();
    private BatchPoints.Setting last = new BatchPoints.Setting(new double[0], new double[0][][]);

    Conduction(Geometry geometry, HomogenizedModel.Answers answers, PhaseClock clock) {
        this.geometry = geometry;
        this.clock = clock;
        model = geometry.model;
        split = geometry.subdivision.splitsAny();
        pattern = geometry.pattern;
        batches = geometry.batches;
        groups = new PointGroups(geometry, answers::law);
        edges = model.materials().stream().anyMatch(model::drains)
                ? Optional.of(new EdgeFlows(geometry))
                : Optional.empty();
        workspaces = batches.pools(this::newWorkspace);
        offsets = new char[batches.count()][];
        // In a regular mesh, many batches have the same.
        Map<CharBuffer, CharBuffer> distinct = new ConcurrentHashMap<>();
        batches.forEach(batch -> offsets[batch.number()] = distinct.computeIfAbsent(
                        CharBuffer.wrap(ElementMatrices.offsets(batch, pattern)), own -> own)
                .array());

        IntStream.range(0, model.materials().size())
                .filter(material -> groups.of(material).stream().anyMatch(PointGroups.Group::isKept))
                .forEach(kept::set);
        response = answers.response(groups.sets());
    }

    @Override
    public void addLosses(double[] values, Moment moment, double[] losses) {
        addLosses(values, moment, losses, assembly -> {});
    }

    @Override
    public void addLossesAndSlopes(double[] values, Moment moment, double[] losses, FieldMatrix slopes) {
        addLosses(values, moment, losses, slopesInto(slopes));
        edges.ifPresent(own -> own.addSlopes(slopes));
    }

    @Override
    public void addSlopes(FieldMatrix slopes) {
        batches.inTurn(answered(slopesInto(slopes)));
        edges.ifPresent(own -> own.addSlopes(slopes));
    }

    /** Shows every batch of every evaluation to something, on any thread. */
    void watch(Consumer<BatchPoints> watcher) {
        watchers.add(watcher);
    }

    /** Visits the batches that are there, with their states and fluxes at the last evaluation, on all cores. */
    void forEachBatch(Consumer<BatchPoints> action) {
        batches.forEach(answered(assembly -> action.accept(assembly.points)));
    }

    BatchPoints.Setting lastEvaluation() {
        return last;
    }

    /** The first release did not split second-order elements. */
    boolean differsFrom(Archive archive) {
        return split && !archive.has(SPLIT);
    }

    boolean confirm() {
        return clock.get(PhaseClock.Phase.RVE, response::confirm);
    }

    void commit() {
        clock.run(PhaseClock.Phase.RVE, response::commit);
    }

    void rollBack() {
        response.rollBack();
    }

    @Override
    public void save(Archive archive) {
        archive.put(SPLIT, split ? 1 : 0);
        response.save(archive);
    }

    @Override
    public void restore(Archive archive) {

        // Boxes and tables only save work, so they may be lost with the points that they were made for.
        if (!differsFrom(archive)) {
            response.restore(archive);
        }
    }

    /** While the executors solve the RVEs, the driver assembles the materials that need none. */
    private void addLosses(double[] values, Moment moment, double[] losses, Consumer<Assembly> more) {
        last = new BatchPoints.Setting(values, groups.inputsAt(moment));
        edges.ifPresent(EdgeFlows::clear);
        Consumer<ElementBatch> add = answered(assembly -> {
            watchers.forEach(watcher -> watcher.accept(assembly.points));
            assembly.addOutflow(losses);
            assembly.transmissibilities.ifPresent(
                    own -> edges.orElseThrow().add(assembly.points.batch(), own.find(values)));
            more.accept(assembly);
        });
        if (kept.isEmpty()) {
            batches.inTurn(add);
        } else {
            batches.forEach(only(true, this::keepStates));
            Parallel.beside(
                    () -> batches.inTurn(only(false, add)), () -> clock.run(PhaseClock.Phase.RVE, response::respond));
            batches.inTurn(only(true, add));
        }
        edges.ifPresent(own -> own.addLosses(values, losses));
        if (!Double.isFinite(Parallel.sum(
                losses.length, (first, end) -> Arrays.stream(losses, first, end).reduce(0, Double::sum)))) {
            forEachBatch(this::requireAnswers);
        }
    }

    private Consumer<Assembly> slopesInto(FieldMatrix slopes) {
        return assembly -> assembly.addSlopes(offsets[assembly.points.batch().number()], slopes);
    }

    private Assembly newWorkspace(ElementBatch batch) {
        BatchPoints points = new BatchPoints(model, pattern.numbering(), groups, batch);
        Material material = model.materials().get(batch.material());
        Assembly assembly = new Assembly(
                points,
                material,
                pattern.numbering(),
                edges.filter(own -> model.drains(material))
                        .map(own -> new Transmissibilities(points, model, pattern.numbering(), own.soils)));
        if (batches.count() >= WORTH_ALIGNING * model.materials().size()) {
            assembly.points.memory.align();
        }
        return assembly;
    }

    private Consumer<ElementBatch> only(boolean isKept, Consumer<ElementBatch> action) {
        return batch -> {
            if (kept.get(batch.material()) == isKept) {
                action.accept(batch);
            }
        };
    }

    private void keepStates(ElementBatch batch) {
        if (batch.lift() < geometry.lifts()) {
            workspaces.apply(batch).run(assembly -> {
                assembly.points.load(batch, last);
                assembly.points.keepStates();
            });
        }
    }

    private Consumer<ElementBatch> answered(Consumer<Assembly> action) {
        return batch -> {
            if (batch.lift() < geometry.lifts()) {
                workspaces.apply(batch).run(assembly -> {
                    assembly.points.load(batch, last);
                    assembly.points.answer();
                    action.accept(assembly);
                });
            }
        };
    }

    private void requireAnswers(BatchPoints points) {
        for (int slot = 0; slot < points.memory.slots; slot++) {
            for (int field = 0; field < points.fields.size(); field++) {
                int own = slot;
                if (!Arrays.stream(points.fluxes[field])
                        .allMatch(row -> Double.isFinite(points.memory.numbers[row + own]))) {
                    throw noAnswer(points, slot, field);
                }
            }
        }
    }

    private StepFailure noAnswer(BatchPoints points, int slot, int field) {
        List<Field> fields = points.fields;
        double[] state = Arrays.stream(points.states[field])
                .mapToDouble(row -> points.memory.numbers[row + slot])
                .toArray();
        int element = points.batch().elements()[slot % points.memory.width];
        int dimension = model.mesh().dimension();
        String values = IntStream.range(0, fields.size())
                .mapToObj(own -> fields.get(own).key() + " " + fields.get(own).text(state[own]))
                .collect(Collectors.joining(", "));
        double[] gradient = Arrays.copyOfRange(state, fields.size(), fields.size() + 3);
        return new StepFailure(
                (model.materials().get(points.batch().material()).rve().isContinuum() ? "the law at " : "the RVE at ")
                        + Points.text(
                                groups.points.position(groups.points.first[element] + slot / points.memory.width),
                                dimension)
                        + " m " + PointFluxes.failureOf(points.flux(field, slot, 0)) + " for " + values
                        + " and the " + fields.get(field).key() + " gradient " + Points.text(gradient, dimension)
                        + " per m");
    }
}
