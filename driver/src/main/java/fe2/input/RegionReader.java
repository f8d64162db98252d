package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.model.Material;
import fe2.model.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Gives each element of the mesh exactly one material. */
final class RegionReader {
    static final Grammar GRAMMAR = Grammar.oneOrMore(Grammar.either(Grammar.TEXT, Grammar.WHOLE));

    private RegionReader() {}

    static int[] read(Entry section, List<Material> materials, Mesh mesh) {
        int[] materialOf = new int[mesh.elements().size()];
        Arrays.fill(materialOf, -1);
        for (int number = 0; number < materials.size(); number++) {
            Entry material = section.entries().get(number);
            if (materials.get(number).rve().lattice().dimension() < mesh.dimension()) {
                throw material.get("rve").error("a 3D mesh needs a 3D RVE, but this one is 2D");
            }
            if (materials.size() == 1 && !material.has("regions")) {
                return new int[materialOf.length];
            }
            for (Entry region : material.get("regions").oneOrMore()) {
                String name = Names.require(region.text(), mesh.regions().keySet(), "region", region.place());
                for (int element : Objects.requireNonNull(mesh.regions().get(name))) {
                    if (materialOf[element] >= 0 && materialOf[element] != number) {
                        throw region.error("the region " + Names.quoted(name)
                                + " has elements that already belong to the material "
                                + Names.quoted(
                                        materials.get(materialOf[element]).name()));
                    }
                    materialOf[element] = number;
                }
            }
        }
        long bare = Arrays.stream(materialOf).filter(material -> material < 0).count();
        if (bare > 0) {
            String regions = mesh.regions().entrySet().stream()
                    .filter(region -> Arrays.stream(region.getValue()).anyMatch(element -> materialOf[element] < 0))
                    .map(region -> Names.quoted(region.getKey()))
                    .collect(Collectors.joining(", "));
            throw section.error(bare + " elements have no material"
                    + (regions.isEmpty() ? ", and are in no region" : "; they are in " + regions));
        }
        return materialOf;
    }
}
