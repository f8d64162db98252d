package fe2.model;

import fe2.formula.Folding;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.model.values.Composite;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Operator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns those parts of a law's formulas into loads that depend on nothing but a material's inputs. */
public final class InputLoads extends Folding<Optional<Load>> {
    private final Map<Variable, Load> inputs;
    private final Locus body;
    private final Set<Load> largest = new LinkedHashSet<>();

    public InputLoads(Material material, Locus body) {
        inputs = material.inputs();
        this.body = body;
    }

    /** Returns the largest such parts of some formulas. A law of the user's own may have a switch or a pulse in them. */
    public List<Load> within(Stream<Formula> formulas) {
        formulas.forEachOrdered(formula -> of(formula).ifPresent(largest::add));
        return largest.stream().filter(Load::variesInTime).toList();
    }

    @Override
    protected Optional<Load> leaf(Formula leaf) {
        return leaf instanceof Variable
                ? Optional.ofNullable(inputs.get(leaf))
                : leaf.columns().isEmpty() ? Optional.of(new Load.Constant(leaf.at(0))) : Optional.empty();
    }

    @Override
    protected Optional<Load> operation(String symbol, List<Optional<Load>> operands) {
        List<Load> known = operands.stream().flatMap(Optional::stream).toList();
        if (known.size() == operands.size()) {
            return Optional.of(new Composite(Operator.of(symbol), body, known));
        }
        operands.get(0)
                .filter(test -> symbol.equals("if"))
                .ifPresent(test -> largest.add(Composite.of(Operator.IF, test, Load.Constant.ONE, Load.Constant.ZERO)));
        largest.addAll(known);
        return Optional.empty();
    }
}
