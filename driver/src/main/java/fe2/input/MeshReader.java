package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Quantity;
import fe2.input.gmsh.Gmsh;
import fe2.law.Range;
import fe2.model.mesh.BoxMesh;
import fe2.model.mesh.Mesh;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the section "mesh": a box, or a Gmsh file. */
final class MeshReader {
    private static final Grammar BOX = Grammar.map()
            .key("size", Grammar.NUMBERS)
            .key("cells", Grammar.list(Grammar.WHOLE))
            .keys(Grammar.NUMBERS, "x", "y", "z");
    static final Grammar GRAMMAR =
            Grammar.map().key("box", BOX).keys(Grammar.TEXT, "file", "unit").key("thickness", Grammar.QUANTITY);

    private static final int MOST_NODES = 20_000_000;

    private MeshReader() {}

    static Mesh read(Entry section, InputFile caseFile) {
        section.allow(GRAMMAR);
        if (section.has("box") == section.has("file")) {
            throw section.error("mesh needs either a box or a file");
        }
        double thickness = section.number("thickness", Quantity.LENGTH, 1);
        Mesh mesh;
        if (section.has("box")) {
            section.refuse("is for a mesh file; write the unit after each number of the box", "unit");
            mesh = BoxMesh.of(ticks(section.get("box").allow(BOX)), thickness);
        } else {
            double unit = section.find("unit")
                    .map(entry -> Quantity.LENGTH
                            .unitOf(entry.text(), "unit", entry.place())
                            .toSi(BigDecimal.ONE))
                    .orElse(1.0);
            mesh = Gmsh.read(caseFile.sibling(section.get("file")), unit, thickness);
        }
        if (mesh.dimension() == 3) {
            section.refuse("is for 2D meshes, but this one is 3D", "thickness");
        }
        return mesh;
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
