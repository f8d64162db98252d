package fe2.input.meshes;

import fe2.base.text.Names;
import fe2.base.text.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The nodes, elements and sets of one instance of a part, or of a file's top level. Numbers and names are only unique within one. */
final class AbaqusScope {
    /** An element with the indices of its nodes, in Abaqus's order. */
    record Cell(long number, AbaqusType type, int[] nodes, Place place) {}

    /** Things that have numbers, and named sets of them. */
    final class Kind<T> {
        final Map<Long, T> numbered = new LinkedHashMap<>();
        final Map<String, Set<T>> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        private final String noun;
        private final Function<AbaqusScope, Kind<T>> inScope;

        Kind(String noun, Function<AbaqusScope, Kind<T>> inScope) {
            this.noun = noun;
            this.inScope = inScope;
        }

        void define(long number, T thing, Optional<String> set, Place place) {
            if (numbered.put(number, thing) != null) {
                throw place.error(noun + " " + number + " is defined twice");
            }
            set.ifPresent(name -> set(name).add(thing));
        }

        Set<T> set(String name) {
            return sets.computeIfAbsent(name, key -> new LinkedHashSet<>());
        }

        /** Reads a block that adds to a set. As in Abaqus, numbers that nothing has are passed over. */
        void readSet(Keyword block, String name) {
            Kind<T> from = block.option("INSTANCE")
                    .map(instance -> inScope.apply(instance(instance, block.place())))
                    .orElse(this);
            Set<T> set = set(name);
            for (Keyword.Line line : block.lines()) {
                set.addAll((block.option("GENERATE").isPresent()
                                ? from.range(line)
                                : line.cells().stream()
                                        .filter(cell -> !cell.isEmpty())
                                        .flatMap(cell -> from.find(cell, line.place())))
                        .toList());
            }
        }

        /** Returns what a cell means: a number or a set, either of which may follow the name of an instance and a dot. */
        Stream<T> find(String cell, Place place) {
            if (cell.matches("\\d{1,18}")) {
                return Stream.ofNullable(numbered.get(Long.valueOf(cell)));
            }
            int dot = cell.indexOf('.');
            if (!sets.containsKey(cell) && dot > 0) {
                return inScope.apply(instance(cell.substring(0, dot), place)).find(cell.substring(dot + 1), place);
            }
            return set(Names.require(cell, sets.keySet(), noun + " set", place)).stream();
        }

        private Stream<T> range(Keyword.Line line) {
            long[] ends = line.cells().stream().mapToLong(line::whole).toArray();
            if (ends.length < 2 || ends[0] < 0 || (ends.length > 2 && ends[2] < 1) || ends[1] < ends[0]) {
                throw line.place().error("a range needs its first number, its last, and a positive step");
            }
            long step = ends.length > 2 ? ends[2] : 1;
            long count = (ends[1] - ends[0]) / step + 1;
            Stream<Long> numbers = count > 0 && count <= numbered.size()
                    ? LongStream.range(0, count).mapToObj(i -> ends[0] + i * step)
                    : numbered.keySet().stream()
                            .filter(number -> number >= ends[0] && number <= ends[1] && (number - ends[0]) % step == 0);
            return numbers.map(numbered::get).filter(Objects::nonNull);
        }
    }

    final Kind<Integer> nodes = new Kind<>("node", scope -> scope.nodes);
    final Kind<Cell> elements = new Kind<>("element", scope -> scope.elements);
    final Map<String, AbaqusScope> instances = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The blocks that define surfaces, and those that give elements a material. */
    final List<Keyword> surfaces = new ArrayList<>();

    final List<Keyword> sections = new ArrayList<>();

    private AbaqusScope instance(String name, Place place) {
        return Objects.requireNonNull(instances.get(Names.require(name, instances.keySet(), "instance", place)));
    }
}
