package fe2.storage;

import fe2.formula.Formula;
import fe2.formula.Separation;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A law's source in two parts. What the case prescribes in space and time is integrated over the elements and the steps. The rest
 * depends on the solution, or on nothing, and is taken with the storage.
 *
 * @param prescribed products of a factor for each site and a formula of the inputs
 */
public record SourceParts(List<Separation> prescribed, Formula rest) {
    /**
     * Nothing is prescribed if an input also stands beside a field. The two summands of k(t) T0 - k(t) T all but cancel, and so must be
     * taken at the same times and places.
     */
    public static SourceParts of(Law law, Field field, Parameters parameters) {
        Formula whole = law.source(field, parameters);
        List<Variable> inputs = parameters.inputs();
        Map<Boolean, List<Formula>> byPrescribed = Separation.summands(whole)
                .collect(Collectors.partitioningBy(
                        part -> !part.variables().isEmpty() && inputs.containsAll(part.variables())));
        List<Separation> prescribed = byPrescribed.getOrDefault(true, List.of()).stream()
                .flatMap(Separation::expanded)
                .toList();
        Formula rest = byPrescribed.getOrDefault(false, List.of()).stream()
                .reduce(Formula::plus)
                .orElse(Formula.of(0));
        boolean apart = Collections.disjoint(rest.variables(), inputs)
                && prescribed.stream().allMatch(part -> part.obstacles().isEmpty());
        return apart && !prescribed.isEmpty() ? new SourceParts(prescribed, rest) : new SourceParts(List.of(), whole);
    }
}
