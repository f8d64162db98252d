package fe2.solver.fem;

import fe2.formula.Separation;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.response.PointStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The volumes of the nodes, which are the points of storage. Where lifts or materials meet, a node is a point of each. */
final class LumpedVolumes {
    final List<Discretization.Volumes> volumes = new ArrayList<>();
    final List<PointStorage.Group> stored = new ArrayList<>();
    private final Case model;
    private final Mesh mesh;
    private final int[][] byLift;

    LumpedVolumes(Case model) {
        this.model = model;
        mesh = model.mesh();
        byLift = model.construction().elementsByLift();
        for (int lift = 0; lift < byLift.length; lift++) {
            for (int material = 0; material < model.materials().size(); material++) {
                add(material, lift);
            }
        }
    }

    Discretization.Extent extent(int material, int lift) {
        return new ElementExtent(mesh, elementsOf(material, lift), model.lumpsSources());
    }

    private List<Element> elementsOf(int material, int lift) {
        return Arrays.stream(byLift[lift])
                .filter(element -> model.materialOf()[element] == material)
                .mapToObj(mesh.elements()::get)
                .toList();
    }

    private void add(int number, int lift) {
        Material material = model.materials().get(number);
        List<Element> elements = elementsOf(number, lift);
        double[] lumped = NodalMeasures.sum(mesh, elements, ElementMap::lumpedVolumes);
        double[] forSource = model.lumpsSources() ? lumped : NodalMeasures.sum(mesh, elements, ElementMap::integrals);
        Map<Integer, IntStream.Builder> byRealization = new TreeMap<>();
        Arrays.stream(NodalMeasures.reached(lumped))
                .forEach(node -> byRealization
                        .computeIfAbsent(material.realizationAt(node), key -> IntStream.builder())
                        .add(node));
        byRealization.forEach((realization, members) -> {
            int[] nodes = members.build().toArray();
            Rve rve = material.realizations().get(realization);
            stored.add(new PointStorage.Group("ages." + volumes.size(), rve, nodes.length));
            volumes.add(new Discretization.Volumes(
                    number,
                    lift,
                    rve,
                    nodes,
                    NodalMeasures.pick(lumped, nodes),
                    NodalMeasures.pick(forSource, nodes),
                    formula -> {
                        double mean =
                                Separation.meanOfFixed(formula, rve.lattice().volume());
                        return Parallel.setAll(new double[nodes.length], node -> mean);
                    }));
        });
    }
}
