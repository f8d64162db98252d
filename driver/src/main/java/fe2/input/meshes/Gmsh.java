package fe2.input.meshes;

import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads a Gmsh file section by section. */
final class Gmsh {
    private final Cursor in;
    private final RawMesh raw = new RawMesh(true);
    /** The physical groups of each entity of format 4. */
    private final Map<RawMesh.Tag, int[]> groupsOf = new HashMap<>();

    /** Format 4.0 is laid out a little differently from 4.1, and its tags are shorter. */
    private boolean isEarly;

    /** The partitions that the file announces, and those of which it has a piece. */
    private int partitions;

    private final Map<RawMesh.Tag, int[]> partitionsOf = new HashMap<>();
    private final Set<Integer> present = new HashSet<>();

    private Gmsh(Cursor in) {
        this.in = in;
    }

    static RawMesh read(Cursor in) {
        Gmsh reader = new Gmsh(in);
        reader.sections();
        if (reader.present.size() < reader.partitions) {
            throw in.place()
                    .error("this file has only " + reader.present.size() + " of the mesh's " + reader.partitions
                            + " partitions; save them all in one file, without -part_split");
        }
        return reader.raw;
    }

    private void sections() {
        String version = "";
        for (Optional<String> section = in.nextSection(); section.isPresent(); section = in.nextSection()) {
            switch (section.get() + (section.get().matches("Nodes|Elements|Entities|ParametricNodes") ? version : "")) {
                case "MeshFormat" -> version = format();
                case "PhysicalNames" -> names();
                case "Nodes2" -> nodes2(false);
                case "ParametricNodes2" -> nodes2(true);
                case "Elements2" -> elements2();
                case "Entities4" -> entities4(false);
                case "Nodes4" -> nodes4();
                case "Elements4" -> elements4();
                case "Nodes", "Elements" -> throw in.place().error("this is not a Gmsh mesh: it lacks $MeshFormat");
                case "PartitionedEntities" -> partitionedEntities();
                default -> in.skipSection();
            }
            in.endSection();
        }
    }

    private String format() {
        String version = in.word();
        if (!version.matches("2(\\.[012])?|4(\\.[01])?")) {
            throw in.place().error("the mesh has format " + Names.quoted(version) + "; save it as 4.1 or 2.2");
        }
        isEarly = version.matches("4(\\.0)?");
        boolean binary = in.wordAsLong() != 0;
        if (in.wordAsLong() != Long.BYTES && binary) {
            throw in.place().error("the binary mesh comes from a 32-bit Gmsh; save it as ASCII");
        }
        if (binary) {
            in.startBinary();
        }
        return version.substring(0, 1);
    }

    private void names() {
        for (int left = in.count(in.wordAsLong()); left > 0; left--) {
            RawMesh.Tag group = new RawMesh.Tag((int) in.wordAsLong(), (int) in.wordAsLong());
            raw.name(group, in.restOfLine().replaceAll("^\"|\"$", ""));
        }
    }

    private int countOnItsOwnLine() {
        int count = in.count(in.wordAsLong());
        in.restOfLine();
        return count;
    }

    private void nodes2(boolean parametric) {
        for (int left = countOnItsOwnLine(); left > 0; left--) {
            node(in.integer());
            if (parametric) {
                int dimension = in.integer();
                in.integer();
                skipReals(dimension < 3 ? dimension : 0);
            }
        }
    }

    private void elements2() {
        int left = countOnItsOwnLine();
        while (left > 0) {
            if (in.isBinary()) {
                int type = in.integer();
                int count = in.count(in.integer());
                int tags = in.count(in.integer());
                for (int i = 0; i < count; i++) {
                    element2(in.integer(), type, tags);
                }
                left -= Math.max(1, count);
            } else {
                element2(in.integer(), in.integer(), in.count(in.integer()));
                left--;
            }
        }
    }

    private void element2(int number, int type, int tagCount) {
        int[] tags = IntStream.generate(in::integer).limit(tagCount).toArray();
        element(number, type, tagCount == 0 || tags[0] == 0 ? new int[0] : new int[] {Math.abs(tags[0])}, in::integer);
    }

    private void partitionedEntities() {
        partitions = in.count(in.size());
        for (int ghosts = in.count(in.size()); ghosts > 0; ghosts--) {
            in.integer();
            in.integer();
        }
        entities4(true);
    }

    /** The cut between two partitions lists the groups of the entity that it cuts, which are of another dimension. */
    private void entities4(boolean partitioned) {
        int[] counts = IntStream.generate(() -> in.count(in.size())).limit(4).toArray();
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                RawMesh.Tag entity = new RawMesh.Tag(dimension, in.integer());
                boolean isCut = partitioned && new RawMesh.Tag(in.integer(), in.integer()).dimension() != dimension;
                if (partitioned) {
                    partitionsOf.put(entity, isCut ? Arrays.copyOf(integers(), 0) : integers());
                }
                skipReals(dimension == 0 && !isEarly ? 3 : 6);
                groupsOf.put(
                        entity,
                        Arrays.stream(integers())
                                .filter(group -> !isCut)
                                .map(Math::abs)
                                .toArray());
                if (dimension > 0) {
                    integers();
                }
            }
        }
    }

    /** Reads a list that starts with its length. */
    private int[] integers() {
        return IntStream.generate(in::integer).limit(in.count(in.size())).toArray();
    }

    /** Reads the entity that a block belongs to. */
    private RawMesh.Tag entity() {
        int first = in.integer();
        int second = in.integer();
        return isEarly ? new RawMesh.Tag(second, first) : new RawMesh.Tag(first, second);
    }

    private long tag() {
        return isEarly ? in.integer() : in.size();
    }

    /** Format 4.1 lists the tags of a block before its positions. */
    private void nodes4() {
        for (int blocks = blocks4(); blocks > 0; blocks--) {
            int dimension = entity().dimension();
            boolean parametric = in.integer() != 0;
            int count = in.count(in.size());
            long[] tags =
                    LongStream.generate(in::size).limit(isEarly ? 0 : count).toArray();
            for (int i = 0; i < count; i++) {
                node(isEarly ? tag() : tags[i]);
                skipReals(parametric ? dimension : 0);
            }
        }
    }

    private void elements4() {
        for (int blocks = blocks4(); blocks > 0; blocks--) {
            RawMesh.Tag entity = entity();
            int[] groups = groupsOf.getOrDefault(entity, new int[0]);
            Arrays.stream(partitionsOf.getOrDefault(entity, new int[0])).forEach(present::add);
            int type = in.integer();
            for (int left = in.count(in.size()); left > 0; left--) {
                element(tag(), type, groups, this::tag);
            }
        }
    }

    /** Reads the number of blocks, and passes over the total and the range of tags. */
    private int blocks4() {
        int blocks = in.count(in.size());
        in.count(in.size());
        if (!isEarly) {
            in.size();
            in.size();
        }
        return blocks;
    }

    private void node(long tag) {
        raw.node(tag, new double[] {in.real(), in.real(), in.real()}, in.place());
    }

    private void element(long number, int gmshType, int[] groups, LongSupplier nextNode) {
        Place place = in.place();
        ElementType type = GmshTypes.of(gmshType, place);
        long[] tags = LongStream.generate(nextNode).limit(type.nodeCount()).toArray();
        raw.element(
                number,
                new Element(
                        type,
                        Arrays.stream(tags)
                                .mapToInt(tag -> raw.indexOf(tag, number, place))
                                .toArray()),
                groups,
                place);
    }

    private void skipReals(int count) {
        for (int i = 0; i < count; i++) {
            in.real();
        }
    }
}
