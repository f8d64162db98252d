package fe2.output;

import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.Material;
import fe2.model.mesh.Element;
import fe2.solver.algebra.Numbering;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.body.Discretization;
import fe2.solver.body.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The body as it stands, with its fields, for a VTU file. Where materials or lifts differ in their fields or their
 * reactions, each gets its own copy of the nodes on a joint, so that it shows its own values.
 */
public final class FieldPicture {
    /** The start of the name of the cell array that is 1 where a field exists, in a body that lacks it elsewhere. */
    public static final String HAS = "has-";

    /** The name of the array with the height to which the water would rise. */
    public static final String HEAD = Column.HEAD.name();

    /** The name of the array with the highest temperature so far. */
    public static final String HIGHEST = "highest-temperature";

    private final Case model;
    private final Discretization body;
    private final BalanceSystem system;
    private final Readings readings;
    private final int[] groups;
    private final int[] cells;
    private final boolean splits;

    /** For each part, its nodes in rising order, and the number in the picture of the first of them. */
    private final Map<Integer, int[]> nodesOf = new TreeMap<>();

    private final Map<Integer, Integer> firstOf = new HashMap<>();
    private int points;

    FieldPicture(Case model, Discretization body, BalanceSystem system, Readings readings) {
        this.model = model;
        this.body = body;
        this.system = system;
        this.readings = readings;
        groups = IntStream.range(0, body.volumes().size())
                .filter(group -> body.volumes().get(group).lift() < system.lifts())
                .toArray();
        cells = IntStream.range(0, body.grid().cells().size())
                .filter(cell -> body.grid().liftOf()[cell] < system.lifts())
                .toArray();
        boolean sharesNodes =
                body.volumes().stream().mapToLong(group -> group.nodes().length).sum()
                        > body.grid().nodes();
        splits = sharesNodes && (model.hasMixedFields() || !model.reactions().isEmpty());
        Map<Integer, BitSet> members = new TreeMap<>();
        for (int group : groups) {
            Arrays.stream(body.volumes().get(group).nodes())
                    .forEach(members.computeIfAbsent(partOfGroup(group), part -> new BitSet())::set);
        }
        members.forEach((part, nodes) -> {
            nodesOf.put(part, nodes.stream().toArray());
            firstOf.put(part, points);
            points += nodes.cardinality();
        });
    }

    Vtu of(double[] unknowns, HighestTemperatures highest) {
        Grid grid = body.grid();
        Vtu vtu = new Vtu(
                nodesOf.values().stream()
                        .flatMapToInt(Arrays::stream)
                        .mapToObj(node -> Points.at(grid.position(), node))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                Arrays.stream(cells).mapToObj(this::cell).toList());
        Numbering numbering = body.pattern().numbering();
        for (Field field : model.fields()) {
            int number = model.fields().indexOf(field);
            vtu.pointData()
                    .put(
                            field.key(),
                            atPoints(group -> has(body.volumes().get(group).material(), field)
                                    ? Arrays.stream(body.volumes().get(group).nodes())
                                            .mapToDouble(node -> field.shown(unknowns[numbering.of(node, number)]))
                                            .toArray()
                                    : new double[0]));
            double[] flux = body.cellFlux(number, unknowns);
            vtu.cellData()
                    .put(
                            field.key() + "-flux",
                            Arrays.stream(cells)
                                    .mapToObj(cell -> Points.at(flux, cell))
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray());
            if (model.hasMixedFields()) {
                vtu.cellData().put(HAS + field.key(), atCells(cell -> has(grid.materialOf()[cell], field) ? 1 : 0));
            }
        }
        if (highest.areKnown()) {
            vtu.pointData()
                    .put(
                            HIGHEST,
                            atPoints(group -> has(body.volumes().get(group).material(), Field.TEMPERATURE)
                                    ? Arrays.stream(body.volumes().get(group).nodes())
                                            .mapToDouble(highest::at)
                                            .toArray()
                                    : new double[0]));
        }
        if (model.hasHead()) {
            vtu.pointData().put(HEAD, atPoints(group -> heads(body.volumes().get(group), unknowns)));
        }
        model.reactions()
                .forEach(reaction ->
                        vtu.pointData().put(reaction, atPoints(group -> readings.degrees(group, reaction))));
        readings.ageHeading()
                .forEach(heading -> vtu.pointData().put(Column.AGE.name(), atPoints(system::equivalentAges)));
        if (model.hasMixedFields()) {
            List<List<String>> reactions =
                    model.materials().stream().map(Material::reactions).toList();
            model.reactions()
                    .forEach(name -> vtu.cellData()
                            .put(
                                    HAS + name,
                                    atCells(cell -> reactions
                                                    .get(grid.materialOf()[cell])
                                                    .contains(name)
                                            ? 1
                                            : 0)));
            readings.ageHeading()
                    .forEach(heading -> vtu.cellData()
                            .put(
                                    HAS + Column.AGE.name(),
                                    atCells(cell -> reactions
                                                    .get(grid.materialOf()[cell])
                                                    .isEmpty()
                                            ? 0
                                            : 1)));
        }
        vtu.cellData().put("material", atCells(cell -> grid.materialOf()[cell] + 1));
        if (model.construction().hasPours()) {
            vtu.cellData().put("lift", atCells(cell -> grid.liftOf()[cell]));
        }
        return vtu;
    }

    private double[] heads(Discretization.Volumes group, double[] unknowns) {
        int field = model.fields().indexOf(Field.PRESSURE);
        return Arrays.stream(has(group.material(), Field.PRESSURE) ? group.nodes() : new int[0])
                .mapToDouble(node -> model.gravity()
                        .head(
                                model.materials().get(group.material()),
                                unknowns[body.pattern().numbering().of(node, field)],
                                Points.at(body.grid().position(), node)))
                .toArray();
    }

    private Element cell(int number) {
        Element cell = body.grid().cells().get(number);
        int part = partOf(body.grid().materialOf()[number], body.grid().liftOf()[number]);
        return new Element(
                cell.type(),
                Arrays.stream(cell.nodes()).map(node -> pointOf(part, node)).toArray());
    }

    /** Takes the values at the nodes of each group. A group without any shows zero. */
    private double[] atPoints(IntFunction<double[]> valuesOfGroup) {
        double[] all = new double[points];
        for (int group : groups) {
            double[] values = valuesOfGroup.apply(group);
            for (int i = 0; i < values.length; i++) {
                all[pointOf(partOfGroup(group), body.volumes().get(group).nodes()[i])] = values[i];
            }
        }
        return all;
    }

    private double[] atCells(IntToDoubleFunction value) {
        return Arrays.stream(cells).mapToDouble(value).toArray();
    }

    private boolean has(int material, Field field) {
        return model.materials().get(material).law().fields().contains(field);
    }

    private int pointOf(int part, int node) {
        return Objects.requireNonNull(firstOf.get(part))
                + Arrays.binarySearch(Objects.requireNonNull(nodesOf.get(part)), node);
    }

    private int partOfGroup(int group) {
        return partOf(
                body.volumes().get(group).material(), body.volumes().get(group).lift());
    }

    private int partOf(int material, int lift) {
        return splits ? lift * model.materials().size() + material : 0;
    }
}
