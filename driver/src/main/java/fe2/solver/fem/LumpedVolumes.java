package fe2.solver.fem;

import fe2.model.Case;
import fe2.model.Material;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.solver.balance.Discretization;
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

    LumpedVolumes(Case model) {
        this.model = model;
        mesh = model.mesh();
        int[][] byLift = model.construction().elementsByLift();
        for (int lift = 0; lift < byLift.length; lift++) {
            for (int material = 0; material < model.materials().size(); material++) {
                add(material, lift, byLift[lift]);
            }
        }
    }

    private void add(int number, int lift, int[] ofLift) {
        Material material = model.materials().get(number);
        List<Element> elements = Arrays.stream(ofLift)
                .filter(e -> model.materialOf()[e] == number)
                .mapToObj(mesh.elements()::get)
                .toList();
        double[] lumped = NodalMeasures.sum(mesh, elements, ElementMap::lumpedVolumes);
        // In time, a source must be lumped as the storage is, or a uniform one would not warm a body uniformly.
        double[] forSource =
                model.timing().isSteady() ? NodalMeasures.sum(mesh, elements, ElementMap::integrals) : lumped;
        Map<Integer, IntStream.Builder> byRealization = new TreeMap<>();
        Arrays.stream(NodalMeasures.reached(lumped))
                .forEach(node -> byRealization
                        .computeIfAbsent(material.realizationAt(node), key -> IntStream.builder())
                        .add(node));
        byRealization.forEach((realization, members) -> {
            int[] nodes = members.build().toArray();
            stored.add(new PointStorage.Group(
                    "ages." + volumes.size(), material.realizations().get(realization), nodes.length));
            volumes.add(new Discretization.Volumes(
                    number, lift, nodes, NodalMeasures.pick(lumped, nodes), NodalMeasures.pick(forSource, nodes)));
        });
    }
}
