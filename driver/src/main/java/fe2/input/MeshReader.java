package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Quantity;
import fe2.input.meshes.MeshFiles;
import fe2.law.Range;
import fe2.model.mesh.BoxMesh;
import fe2.model.mesh.Embedding;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Refinement;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the section "mesh": a box, or a file. */
final class MeshReader {
    private static final Grammar BOX = Grammar.map()
            .key("size", Grammar.NUMBERS)
            .key("cells", Grammar.list(Grammar.WHOLE))
            .keys(Grammar.NUMBERS, "x", "y", "z");
    static final Grammar GRAMMAR = Grammar.map()
            .key("box", BOX)
            .keys(Grammar.TEXT, "file", "unit")
            .key("thickness", Grammar.QUANTITY)
            .key("axisymmetric", Grammar.FLAG)
            .key("refine", Grammar.WHOLE);

    private static final int MOST_NODES = 20_000_000;

    private MeshReader() {}

    static Mesh read(Entry section, InputFile caseFile, Findings findings) {
        Mesh mesh = asGiven(section.allow(GRAMMAR), caseFile, findings);
        int times = section.whole("refine", 0, 20, 0);
        if (times > 0 && Math.scalb((double) mesh.elements().size(), mesh.dimension() * times) > MOST_NODES) {
            throw section.get("refine").error("the refined mesh would have more than " + MOST_NODES + " elements");
        }
        for (int i = 0; i < times; i++) {
            mesh = Refinement.of(mesh);
        }
        return mesh;
    }

    /** Returns the mesh before it is refined. */
    static Mesh asGiven(Entry section, InputFile caseFile, Findings findings) {
        if (section.has("box") == section.has("file")) {
            throw section.error("mesh needs either a box or a file");
        }
        Mesh mesh;
        if (section.has("box")) {
            section.refuse("is for a mesh file; write the unit after each number of the box", "unit");
            mesh = BoxMesh.of(ticks(section.get("box").allow(BOX)));
        } else {

            mesh = MeshFiles.read(caseFile.sibling(section.get("file")), section.unit("unit", Quantity.LENGTH));
        }
        if (mesh.dimension() == 3) {
            section.refuse("is for 2D meshes, but this one is 3D", "thickness", "axisymmetric");
            return mesh;
        }
        if (mesh.embedding().level().isPresent()) {
            findings.warn(
                    section.place(),
                    "this section lies in the x-z plane, so its z is called y in the case's formulas and in the results");
        }
        return new Mesh(
                2, embedding(section, mesh), mesh.position(), mesh.elements(), mesh.regions(), mesh.boundaries());
    }

    /** A file whose elements are axisymmetric says so itself. */
    private static Embedding embedding(Entry section, Mesh mesh) {
        if (!section.flag("axisymmetric").orElse(mesh.embedding().revolved())) {
            return new Embedding(
                    section.number("thickness", Quantity.LENGTH, 1),
                    false,
                    mesh.embedding().level());
        }
        section.refuse("does not go with an axisymmetric section, which stands for the whole ring", "thickness");
        double inner = mesh.bounds().low()[0];
        if (inner < -1e-9 * mesh.bounds().diagonal()) {
            throw section.error(
                    "an axisymmetric section has its radius along x, which cannot be negative, but this one reaches x = "
                            + (float) inner + " m");
        }
        return new Embedding(
                Embedding.REVOLVED.thickness(), true, mesh.embedding().level());
    }

    private static double[][] ticks(Entry box) {
        if (box.has("x") || box.has("y")) {
            box.refuse("does not go with node positions x and y", "size", "cells");
            double[][] ticks = Grammar.AXIS.names().subList(0, box.has("z") ? 3 : 2).stream()
                    .map(axis -> positions(box.get(axis)))
                    .toArray(double[][]::new);
            limit(Arrays.stream(ticks).mapToDouble(axis -> axis.length), box);
            return ticks;
        }
        box.refuse("does not go with size and cells", "z");
        double[] size = box.get("size").numbers(new Quantity("m", Range.closed(1e-9, 1e9)), 2, 3);
        long[] cells = box.get("cells").items(size.length, size.length).stream()
                .mapToLong(item -> item.whole(1, MOST_NODES))
                .toArray();
        limit(Arrays.stream(cells).mapToDouble(count -> count + 1.0), box);
        return IntStream.range(0, size.length)
                .mapToObj(axis -> BoxMesh.evenly(size[axis], (int) cells[axis]))
                .toArray(double[][]::new);
    }

    private static double[] positions(Entry list) {
        return Entry.rising(list.items(2, Integer.MAX_VALUE), Quantity.COORDINATE, "positions");
    }

    private static void limit(DoubleStream nodesPerAxis, Entry box) {
        if (nodesPerAxis.reduce(1, (a, b) -> a * b) > MOST_NODES) {
            throw box.error("the box would have more than " + MOST_NODES + " nodes");
        }
    }
}
