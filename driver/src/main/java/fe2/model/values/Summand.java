package fe2.model.values;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One product of a sum. Its first factor is integrated over an element once, and its second over each step once, however large the mesh.
 *
 * @param spatial does not vary in time, unless the load cannot be taken apart
 * @param temporal is the same everywhere
 */
public record Summand(Load spatial, Load temporal) {
    /** Multiplying sums out beyond so many products costs more than it saves. */
    private static final int MOST_PRODUCTS = 1000;

    static List<Summand> whole(Load load) {
        return List.of(
                load.variesInSpace() ? new Summand(load, Load.Constant.ONE) : new Summand(Load.Constant.ONE, load));
    }

    /** Takes an operation apart as far as it is linear in the parts of its operands. */
    static List<Summand> of(Composite load, Operator operator) {
        if (!load.variesInSpace() || !load.variesInTime()) {
            return whole(load);
        }
        List<Load> x = load.operands();
        List<Summand> parts =
                switch (operator) {
                    case PLUS -> concat(x.get(0).summands(), x.get(1).summands());
                    case MINUS ->
                        concat(
                                x.get(0).summands(),
                                scaled(x.get(1), factor -> Composite.product(new Load.Constant(-1), factor), false));
                    case TIMES ->
                        product(x.get(0).summands(), x.get(1).summands()).orElse(whole(load));
                    case OVER ->
                        isMixed(x.get(1))
                                ? whole(load)
                                : scaled(
                                        x.get(0),
                                        factor -> load.with(factor, x.get(1)),
                                        x.get(1).variesInSpace());
                    case IF ->
                        isMixed(x.get(0))
                                ? whole(load)
                                : concat(
                                        scaled(
                                                x.get(1),
                                                factor -> load.with(x.get(0), factor, Load.Constant.ZERO),
                                                x.get(0).variesInSpace()),
                                        scaled(
                                                x.get(2),
                                                factor -> load.with(x.get(0), Load.Constant.ZERO, factor),
                                                x.get(0).variesInSpace()));
                    default -> whole(load);
                };
        return areApart(parts) ? parts : whole(load);
    }

    static boolean areApart(List<Summand> parts) {
        return parts.stream().noneMatch(part -> part.spatial.variesInTime());
    }

    /** Returns the summands of a load, each with one of its factors changed. */
    static List<Summand> scaled(Load load, UnaryOperator<Load> change, boolean spatial) {
        return load.equals(Load.Constant.ZERO)
                ? List.of()
                : load.summands().stream()
                        .map(part -> spatial
                                ? new Summand(change.apply(part.spatial), part.temporal)
                                : new Summand(part.spatial, change.apply(part.temporal)))
                        .toList();
    }

    private static boolean isMixed(Load load) {
        return load.variesInSpace() && load.variesInTime();
    }

    private static List<Summand> concat(List<Summand> some, List<Summand> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    private static Optional<List<Summand>> product(List<Summand> some, List<Summand> others) {
        return (long) some.size() * others.size() > MOST_PRODUCTS
                ? Optional.empty()
                : Optional.of(some.stream()
                        .flatMap(one -> others.stream()
                                .map(other -> new Summand(
                                        Composite.product(one.spatial, other.spatial),
                                        Composite.product(one.temporal, other.temporal))))
                        .toList());
    }
}
