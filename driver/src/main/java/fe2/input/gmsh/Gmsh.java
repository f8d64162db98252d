package fe2.input.gmsh;

import fe2.base.text.Decoding;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Mesh;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads a mesh file section by section. */
public final class Gmsh {
    private final Cursor in;
    private final RawMesh raw = new RawMesh();
    /** The physical groups of each entity of format 4.1. */
    private final Map<RawMesh.Tag, int[]> groupsOf = new HashMap<>();

    private Gmsh(Cursor in) {
        this.in = in;
    }

    /** Reads a mesh whose coordinates are multiples of a unit, given in metres. */
    public static Mesh read(InputFile file, double unit, double thickness) {
        byte[] bytes = file.bytes(InputFile.LARGEST_DATA);
        if (bytes.length > 1 && (bytes[0] <= 0 || bytes[1] == 0)) {
            // An editor has saved it with a byte-order mark, or as UTF-16.
            bytes = Decoding.text(bytes).getBytes(StandardCharsets.UTF_8);
        }
        Gmsh reader = new Gmsh(new Cursor(file.name(), bytes));
        reader.sections();
        return reader.raw.toMesh(new Place(file.name()), unit, thickness);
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
                case "Entities4" -> entities4();
                case "Nodes4" -> nodes4();
                case "Elements4" -> elements4();
                case "Nodes", "Elements" -> throw in.place().error("this is not a Gmsh mesh: it lacks $MeshFormat");
                case "PartitionedEntities" -> throw in.place().error("the mesh is partitioned; save it as one piece");
                default -> in.skipSection();
            }
            in.endSection();
        }
    }

    private String format() {
        String version = in.word();
        if (!version.matches("2(\\.[012])?|4\\.1")) {
            throw in.place().error("the mesh has format " + Names.quoted(version) + "; save it as 4.1 or 2.2");
        }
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

    private void entities4() {
        int[] counts = IntStream.generate(() -> in.count(in.size())).limit(4).toArray();
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                RawMesh.Tag entity = new RawMesh.Tag(dimension, in.integer());
                skipReals(dimension == 0 ? 3 : 6);
                groupsOf.put(
                        entity,
                        IntStream.generate(in::integer)
                                .limit(in.count(in.size()))
                                .map(Math::abs)
                                .toArray());
                for (int bounding = dimension == 0 ? 0 : in.count(in.size()); bounding > 0; bounding--) {
                    in.integer();
                }
            }
        }
    }

    private void nodes4() {
        for (int blocks = blocks4(); blocks > 0; blocks--) {
            int dimension = in.integer();
            in.integer();
            boolean parametric = in.integer() != 0;
            for (long tag :
                    LongStream.generate(in::size).limit(in.count(in.size())).toArray()) {
                node(tag);
                skipReals(parametric ? dimension : 0);
            }
        }
    }

    private void elements4() {
        for (int blocks = blocks4(); blocks > 0; blocks--) {
            int[] groups = groupsOf.getOrDefault(new RawMesh.Tag(in.integer(), in.integer()), new int[0]);
            int type = in.integer();
            for (int left = in.count(in.size()); left > 0; left--) {
                element(in.size(), type, groups, in::size);
            }
        }
    }

    /** Reads the number of blocks, and passes over the total and the range of tags. */
    private int blocks4() {
        int blocks = in.count(in.size());
        in.count(in.size());
        in.size();
        in.size();
        return blocks;
    }

    private void node(long tag) {
        raw.node(tag, new double[] {in.real(), in.real(), in.real()}, in.place());
    }

    private void element(long number, int gmshType, int[] groups, LongSupplier nextNode) {
        Place place = in.place();
        Optional<ElementType> type =
                gmshType == GmshTypes.POINT ? Optional.empty() : Optional.of(GmshTypes.of(gmshType, place));
        long[] nodes = LongStream.generate(nextNode)
                .limit(type.map(ElementType::nodeCount).orElse(1))
                .toArray();
        type.ifPresent(known -> raw.element(number, known, nodes, groups, place));
    }

    private void skipReals(int count) {
        for (int i = 0; i < count; i++) {
            in.real();
        }
    }
}
