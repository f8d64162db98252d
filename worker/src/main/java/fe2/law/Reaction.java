package fe2.law;

import fe2.formula.Formula;
import fe2.formula.Variable;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * An internal variable α that starts at zero and grows as dα/dt = pace (seed/limit + α) (limit - α) exp(-η α/limit).
 * The time integral of the pace is the equivalent age, of which α is a function. A limit of zero means no reaction.
 *
 * @param degree the variable α, whose name is the name in results
 * @param pace a function of the fields, in 1/s
 */
public record Reaction(Variable degree, Formula pace, Formula seed, Formula limit, Formula eta) {
    /** Returns the names of the parameters that make the reaction differ between control volumes. */
    public Set<String> columns() {
        Set<String> names = new TreeSet<>();
        Stream.of(pace, seed, limit, eta).forEach(formula -> names.addAll(formula.columns()));
        return names;
    }
}
