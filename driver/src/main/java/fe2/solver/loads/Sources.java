package fe2.solver.loads;

import fe2.formula.Formula;
import fe2.formula.Separation;
import fe2.law.Field;
import fe2.law.Law;
import fe2.model.Case;
import fe2.model.InputLoads;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Site;
import fe2.solver.body.Discretization;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import fe2.storage.SourceParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The terms for what the materials' formulas prescribe inside each lift. */
public final class Sources {
    private final Case model;
    private final Discretization body;
    private final Totals totals;
    private final Locus everywhere;
    private final NavigableMap<Integer, List<Term>> byLift = new TreeMap<>();

    public Sources(Case model, Discretization body, Totals totals) {
        this.model = model;
        this.body = body;
        this.totals = totals;
        everywhere = Locus.of(model.mesh().bounds());
        body.volumes().forEach(this::addCapacity);
        body.volumes().stream()
                .collect(Collectors.groupingBy(
                        group -> List.of(group.lift(), group.material()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::addSources);
    }

    /** Returns those of the first so many lifts. */
    public Stream<Term> of(int lifts) {
        return byLift.headMap(lifts).values().stream().flatMap(List::stream);
    }

    /** The realizations of a material share its elements, and differ in the weights of their nodes. */
    private void addSources(List<Discretization.Volumes> groups) {
        Discretization.Volumes first = groups.get(0);
        Law law = first.rve().law();
        for (Field field : law.fields()) {
            Map<Formula, Map<Integer, Double>> weights = new LinkedHashMap<>();
            groups.forEach(group -> SourceParts.of(law, field, group.rve().parameters())
                    .prescribed()
                    .forEach(part -> {
                        double[] own = group.weights().apply(part.bySite());
                        IntStream.range(0, own.length)
                                .forEach(i -> weights.computeIfAbsent(part.byState(), key -> new HashMap<>())
                                        .merge(group.nodes()[i], own[i], Double::sum));
                    }));
            weights.forEach((density, byNode) -> {
                Discretization.Extent extent = body.extent(first.material(), first.lift());
                double[] own = Arrays.stream(extent.nodes())
                        .mapToDouble(node -> byNode.getOrDefault(node, 0.0))
                        .toArray();
                add(first, new Supply(load(first, density).orElseThrow(), extent, own, account(field)));
            });
        }
    }

    private void addCapacity(Discretization.Volumes group) {
        group.rve().law().heatCapacity(group.rve().parameters()).stream()
                .flatMap(Separation::expanded)
                .forEach(part -> load(group, part.byState())
                        .filter(Load::variesInTime)
                        .ifPresent(capacity -> {
                            double[] weights = group.weights().apply(part.bySite());
                            Arrays.setAll(weights, i -> weights[i] * group.volumes()[i]);
                            add(
                                    group,
                                    new ChangingCapacity(
                                            capacity,
                                            group.nodes(),
                                            Arrays.stream(group.nodes())
                                                    .mapToObj(node -> new Site(body.siteOf(node)))
                                                    .toArray(Site[]::new),
                                            weights,
                                            model.construction().times()[group.lift()],
                                            account(Field.TEMPERATURE)));
                        }));
    }

    private Optional<Load> load(Discretization.Volumes group, Formula formula) {
        return new InputLoads(model.materials().get(group.material()), everywhere).of(formula);
    }

    private Supply.Account account(Field field) {
        int number = model.fields().indexOf(field);
        return new Supply.Account(totals.numbering(), number, totals.source(number), 1);
    }

    private void add(Discretization.Volumes group, Term term) {
        byLift.computeIfAbsent(group.lift(), lift -> new ArrayList<>()).add(term);
    }
}
