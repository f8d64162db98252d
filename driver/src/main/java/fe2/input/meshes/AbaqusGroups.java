package fe2.input.meshes;

import fe2.base.text.Table;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the sets and surfaces of an Abaqus file into regions and boundaries. One of a part goes by "instance.name", and together with
 * those of the other instances by its bare name, unless the assembly has that name itself. Each instance and each material is a region.
 */
final class AbaqusGroups {
    private final RawMesh raw;
    private final Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<AbaqusScope.Cell, Set<Integer>> groupsOf = new HashMap<>();
    private final Map<String, Set<Integer>> nodeSets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> skins = new HashSet<>();

    AbaqusGroups(RawMesh raw) {
        this.raw = raw;
    }

    void add(AbaqusScope top) {
        Set<String> taken = namesIn(top);
        Set<String> all = namesIn(top);
        top.instances.values().forEach(scope -> all.addAll(namesIn(scope)));
        add(top, List::of, all);
        top.instances.forEach((instance, scope) -> {
            add(
                    scope,
                    name -> taken.contains(name)
                            ? List.of(instance + "." + name)
                            : List.of(instance + "." + name, name),
                    all);
            if (!all.contains(instance)) {
                join(scope.elements.numbered.values(), instance);
            }
        });
        Stream.concat(Stream.of(top), top.instances.values().stream())
                .flatMap(scope -> scope.elements.numbered.values().stream())
                .forEach(cell -> raw.element(
                        cell.number(),
                        cell.type().element(cell.nodes(), cell.place()),
                        groupsOf.getOrDefault(cell, Set.of()).stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        cell.place()));
        nodeSets.forEach((name, nodes) -> raw.nodeSet(
                new NodeSet(name, nodes.stream().mapToInt(Integer::intValue).toArray(), skins.contains(name))));
    }

    /** The sets that Abaqus/CAE makes for itself start with an underscore, and are not offered. */
    private void add(AbaqusScope scope, Function<String, List<String>> naming, Set<String> all) {
        Function<String, List<String>> offered = name -> name.startsWith("_") ? List.of() : naming.apply(name);
        scope.elements.sets.forEach((name, cells) -> offered.apply(name).forEach(own -> join(cells, own)));
        scope.nodes.sets.forEach((name, nodes) -> {
            if (!isVolume(nodes, scope.elements.sets.getOrDefault(name, Set.of()))) {
                offered.apply(name).forEach(own -> nodeSet(own).addAll(nodes));
            }
        });
        scope.surfaces.forEach(
                block -> offered.apply(block.require("NAME")).forEach(own -> surface(block, scope, own)));
        for (Keyword section : scope.sections) {
            section.option("MATERIAL")
                    .filter(material -> !all.contains(material))
                    .ifPresent(material -> join(
                            scope.elements
                                    .find(section.require("ELSET"), section.place())
                                    .toList(),
                            material));
        }
    }

    /** Abaqus/CAE gives each region a set of all its nodes, which is no boundary. */
    private static boolean isVolume(Set<Integer> nodes, Set<AbaqusScope.Cell> cells) {
        return !cells.isEmpty()
                && cells.stream().allMatch(cell -> Arrays.stream(cell.nodes()).allMatch(nodes::contains));
    }

    private void surface(Keyword block, AbaqusScope scope, String name) {
        String type = block.option("TYPE").orElse("ELEMENT").toUpperCase(Locale.ROOT);
        if (block.option("COMBINE").isPresent() || block.option("CROP").isPresent() || !type.matches("ELEMENT|NODE")) {
            return;
        }
        for (Keyword.Line line : block.lines()) {
            Table.Row row = new Table.Row(line.place(), line.cells());
            if (type.equals("NODE")) {
                scope.nodes.find(row.cell(0), line.place()).forEach(nodeSet(name)::add);
            } else if (row.cell(1).isEmpty()) {
                skins.add(name);
                scope.elements
                        .find(row.cell(0), line.place())
                        .forEach(cell -> Arrays.stream(cell.nodes()).forEach(nodeSet(name)::add));
            } else {
                scope.elements
                        .find(row.cell(0), line.place())
                        .forEach(cell -> cell.type()
                                .face(cell.nodes(), row.cell(1), line.place())
                                .ifPresent(face ->
                                        raw.element(cell.number(), face, new int[] {number(name)}, line.place())));
            }
        }
    }

    private void join(Collection<AbaqusScope.Cell> cells, String name) {
        cells.forEach(
                cell -> groupsOf.computeIfAbsent(cell, key -> new HashSet<>()).add(number(name)));
    }

    private Set<Integer> nodeSet(String name) {
        return nodeSets.computeIfAbsent(name, key -> new HashSet<>());
    }

    private int number(String name) {
        int number = numbers.size();
        return numbers.computeIfAbsent(name, key -> {
            IntStream.rangeClosed(0, 3).forEach(dimension -> raw.name(new RawMesh.Tag(dimension, number), name));
            return number;
        });
    }

    private static Set<String> namesIn(AbaqusScope scope) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(scope.elements.sets.keySet());
        names.addAll(scope.nodes.sets.keySet());
        scope.surfaces.forEach(block -> names.add(block.require("NAME")));
        return names;
    }
}
