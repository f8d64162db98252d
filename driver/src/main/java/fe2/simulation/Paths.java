package fe2.simulation;

import fe2.base.text.Names;
import fe2.cluster.Cluster;
import fe2.cluster.SparkResponse;
import fe2.cluster.SparkSolves;
import fe2.cluster.SparkStorage;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.law.Law;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.rve.Network;
import fe2.simulation.RunOptions.RvePath;
import fe2.solver.fem.HomogenizedModel;
import fe2.solver.response.LocalStorage;
import fe2.solver.response.PointLaw;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import fe2.solver.response.PointStorage;
import fe2.solver.response.Responses;
import fe2.solver.response.RveCounts;
import fe2.solver.response.Storages;
import fe2.solver.response.TabulatedResponse;
import fe2.sparse.Ordering;
import fe2.storage.StorageLaw;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Chooses for each field of each RVE the cheapest path that is exact, or the one that the user asks for. */
public final class Paths implements HomogenizedModel.Answers {
    private final RunOptions options;
    private final Cluster cluster;
    private final RveCounts counts;

    private final IdentityHashMap<Lattice, Network> networks = new IdentityHashMap<>();
    private Optional<TabulatedResponse> tables = Optional.empty();

    public Paths(RunOptions options, Cluster cluster, RveCounts counts) {
        this.options = options;
        this.cluster = cluster;
        this.counts = counts;
    }

    /** Returns the path of each field of each material, or refuses a choice that does not suit one of them. */
    public static Map<String, Map<String, String>> describe(Case model, RvePath asked) {
        Map<String, Map<String, String>> paths = new LinkedHashMap<>();
        for (Material material : model.materials()) {
            Map<String, String> own = new LinkedHashMap<>();
            for (Field field : material.law().fields()) {
                if (material.rve().isContinuum()) {
                    own.put(field.key(), "continuum");
                    continue;
                }
                Optional<String> obstacle = material.rve().obstacleToPrecomputing(field);
                if (asked == RvePath.PRECOMPUTED && obstacle.isPresent()) {
                    throw material.place()
                            .error("--rve precomputed cannot stand for the " + field.key() + " of "
                                    + Names.quoted(material.name()) + ", because " + obstacle.get()
                                    + "; use --rve auto");
                }
                if (asked == RvePath.TABULATED
                        && material.rve().conductivity(field).variables().contains(Law.GRADIENT)) {
                    throw material.place()
                            .error("--rve tabulated needs a flux that is linear in the gradient, but in "
                                    + Names.quoted(material.name()) + " " + obstacle.orElseThrow()
                                    + "; use --rve auto");
                }
                Optional<String> inputs = material.rve().inputsInConduits(field);
                if (asked == RvePath.TABULATED && inputs.isPresent()) {
                    throw material.place()
                            .error("--rve tabulated has no table for " + inputs.get() + " in "
                                    + Names.quoted(material.name()) + "; use --rve auto");
                }
                own.put(field.key(), Names.word(choose(material.rve(), field, asked)));
            }
            paths.put(material.name(), own);
        }
        return paths;
    }

    public static RvePath choose(Rve rve, Field field, RvePath asked) {
        if (asked == RvePath.GENERAL) {
            return asked;
        }
        if (rve.obstacleToPrecomputing(field).isEmpty()) {
            return RvePath.PRECOMPUTED;
        }
        return asked == RvePath.TABULATED ? asked : RvePath.GENERAL;
    }

    @Override
    public Optional<PointLaw> law(Rve rve, Field field) {
        if (rve.isContinuum()) {
            return Optional.of(PointLaw.continuum(rve, field));
        }
        return choose(rve, field, options.rve()) == RvePath.PRECOMPUTED
                ? Optional.of(PointLaw.precomputed(rve, field, network(rve), counts))
                : Optional.empty();
    }

    @Override
    public PointResponse response(List<PointSet> sets) {
        Map<RvePath, List<PointSet>> byPath =
                sets.stream().collect(Collectors.groupingBy(set -> choose(set.rve(), set.field(), options.rve())));
        List<PointResponse> parts = new ArrayList<>();
        if (byPath.containsKey(RvePath.GENERAL)) {
            parts.add(new SparkResponse(
                    "warm-starts", byPath.get(RvePath.GENERAL), this::network, options.anchors(), cluster, counts));
        }
        tables = Optional.ofNullable(byPath.get(RvePath.TABULATED))
                .map(tabulated -> new TabulatedResponse(
                        tabulated,
                        this::network,
                        options.tableTolerance(),
                        problems -> new SparkSolves(problems, cluster, counts)));
        tables.ifPresent(parts::add);
        return new Responses(parts);
    }

    /** Returns the response of the fields that are tabulated, if any are. */
    Optional<TabulatedResponse> tables() {
        return tables;
    }

    @Override
    public PointStorage storage(List<PointStorage.Group> groups) {
        List<Storages.Part> parts = new ArrayList<>();
        IdentityHashMap<Rve, Optional<StorageLaw>> averages = new IdentityHashMap<>();
        List<Integer> withMemory = new ArrayList<>();
        for (int number = 0; number < groups.size(); number++) {
            PointStorage.Group group = groups.get(number);
            Optional<StorageLaw> average = averages.computeIfAbsent(group.rve(), Rve::averageStorage);
            if (average.isPresent()) {
                parts.add(new Storages.Part(new LocalStorage(group.name(), average.get(), group.points()), number));
            } else {
                withMemory.add(number);
            }
        }
        if (!withMemory.isEmpty()) {
            parts.add(new Storages.Part(
                    new SparkStorage(withMemory.stream().map(groups::get).toList(), cluster),
                    withMemory.stream().mapToInt(Integer::intValue).toArray()));
        }
        return new Storages(parts);
    }

    /** Only a lattice that is factorized again and again repays a thorough ordering. */
    private Network network(Rve rve) {
        boolean once =
                rve.law().fields().stream().allMatch(field -> choose(rve, field, options.rve()) == RvePath.PRECOMPUTED);
        return networks.computeIfAbsent(
                rve.lattice(),
                lattice -> new Network(lattice, once ? Ordering.Effort.QUICK : Ordering.Effort.THOROUGH));
    }
}
