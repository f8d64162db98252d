package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.model.Rve;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * For fluxes that are linear in the gradient: tensors as tables of the field values, built on demand from real RVE
 * solves and never extrapolated. Every step is audited before it is accepted, and repeated if a table had to be
 * refined. The tables take their solves in common jobs.
 */
public final class TabulatedResponse implements PointResponse {
    private final List<TableOfSet> tables;
    private final RveSolves solves;

    public TabulatedResponse(
            List<PointSet> sets,
            Function<Rve, Network> networks,
            double tolerance,
            Function<List<RveProblem>, RveSolves> solvers) {
        tables = IntStream.range(0, sets.size())
                .mapToObj(number -> new TableOfSet(
                        "table." + number,
                        sets.get(number),
                        networks.apply(sets.get(number).rve()),
                        tolerance))
                .toList();
        solves = solvers.apply(tables.stream().map(TableOfSet::problem).toList());
    }

    @Override
    public void respond() {
        tables.forEach(TableOfSet::load);
        List<TableOfSet> uncovered = tables;
        for (boolean tight : new boolean[] {false, true}) {
            uncovered = uncovered.stream().filter(table -> !table.covers()).toList();
            build(uncovered, table -> table.extension(tight));
        }
        List<TableOfSet> direct =
                uncovered.stream().filter(table -> !table.covers()).toList();
        solve(direct, TableOfSet::points, TableOfSet::takeSolved);
        tables.stream().filter(table -> !direct.contains(table)).forEach(TableOfSet::interpolate);
    }

    @Override
    public boolean confirm() {
        Map<TableOfSet, List<List<Double>>> misses = new HashMap<>();
        solve(
                tables,
                table -> table.pointsAt(table.samples()),
                (table, fresh) -> misses.put(table, table.misses(table.samples(), fresh)));
        build(tables, table -> table.refinement(misses.getOrDefault(table, List.of())));
        return misses.values().stream().allMatch(List::isEmpty);
    }

    @Override
    public void commit() {
        tables.forEach(TableOfSet::commit);
    }

    @Override
    public void rollBack() {
        tables.forEach(TableOfSet::rollBack);
    }

    public int knots() {
        return tables.stream().mapToInt(TableOfSet::knots).sum();
    }

    public long auditedPoints() {
        return tables.stream().mapToLong(table -> table.audit().points()).sum();
    }

    /**
     * Returns the largest error that the audits of accepted steps have found, relative to the tensor's largest entry.
     */
    public double largestError() {
        return tables.stream()
                .mapToDouble(table -> table.audit().largestError())
                .max()
                .orElseThrow();
    }

    public List<String> warnings() {
        return tables.stream().flatMap(table -> table.warning().stream()).toList();
    }

    @Override
    public void save(Archive archive) {
        tables.forEach(table -> table.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        tables.forEach(table -> table.restore(archive));
    }

    private void build(List<TableOfSet> chosen, Function<TableOfSet, Optional<TableBuilder>> starter) {
        Map<TableOfSet, TableBuilder> builders = new HashMap<>();
        chosen.forEach(table -> starter.apply(table).ifPresent(builder -> builders.put(table, builder)));
        Function<TableOfSet, TableBuilder> builderOf = table -> Objects.requireNonNull(builders.get(table));
        List<TableOfSet> building = List.copyOf(builders.keySet());
        while (!building.isEmpty()) {
            building = building.stream()
                    .filter(table -> builderOf.apply(table).state() == TableBuilder.State.BUILDING)
                    .toList();
            solve(
                    building,
                    table -> builderOf.apply(table).wanted(),
                    (table, answers) -> builderOf.apply(table).receive(answers));
        }
        builders.forEach(TableOfSet::adopt);
    }

    /** Solves points for some of the tables, in one job. */
    private void solve(
            List<TableOfSet> chosen,
            Function<TableOfSet, PointStates> points,
            BiConsumer<TableOfSet, PointFluxes> receiver) {
        List<PointFluxes> answers = solves.solve(tables.stream()
                .map(table -> chosen.contains(table) ? points.apply(table) : new PointStates(0, 0))
                .toList());
        IntStream.range(0, tables.size())
                .filter(number -> chosen.contains(tables.get(number)))
                .forEach(number -> receiver.accept(tables.get(number), answers.get(number)));
    }
}
