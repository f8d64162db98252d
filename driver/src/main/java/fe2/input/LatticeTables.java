package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import fe2.lattice.Lattice;
import fe2.lattice.Points;
import fe2.law.Law;
import fe2.law.Laws;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.Zone;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A periodic lattice from its two CSV tables, with the parameters and phases in their further columns. */
final class LatticeTables {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final String PHASE = "phase";
    private static final Set<String> GEOMETRY = Set.of(
            "id",
            "x",
            "y",
            "z",
            "volume",
            "from",
            "to",
            "shift-x",
            "shift-y",
            "shift-z",
            "area",
            "offset-x",
            "offset-y",
            "offset-z",
            PHASE);
    /** A conduit shorter than this share of the cell has no direction left after rounding. */
    private static final double SHORTEST = 1e-13;

    private static final double VOLUME_SLACK = 0.02;

    private final Table nodes;
    private final Table conduits;
    private final Lattice lattice;

    LatticeTables(Entry rve, InputFile caseFile) {
        double[] cell = rve.get("cell").numbers(Quantity.LENGTH, 2, 3);
        nodes = table(caseFile.sibling(rve.get("nodes")), "id", "x", "y", "volume");
        conduits = table(caseFile.sibling(rve.get("conduits")), "from", "to", "shift-x", "shift-y", "area");
        if (cell.length == 2
                && nodes.names().contains("z")
                && Arrays.stream(nodes.numbers("z", Quantity.COORDINATE))
                                .distinct()
                                .count()
                        > 1) {
            throw rve.get("cell")
                    .error("cell has two edges, but the nodes in "
                            + nodes.place().source() + " have three coordinates");
        }
        Map<String, Integer> numberOf = numberNodes();
        int[] from = ends("from", numberOf);
        double[] position = new double[3 * numberOf.size()];
        int[] shift = new int[3 * from.length];
        for (int axis = 0; axis < cell.length; axis++) {
            double[] coordinates = nodes.numbers(AXES.get(axis), Quantity.COORDINATE);
            for (int node = 0; node < coordinates.length; node++) {
                position[3 * node + axis] = coordinates[node];
            }
            readShifts(axis, shift);
        }
        lattice = new Lattice(
                cell.length,
                Arrays.copyOf(cell, 3),
                position,
                nodes.numbers("volume", new Quantity("m" + cell.length, Range.NOT_NEGATIVE)),
                from,
                ends("to", numberOf),
                shift,
                conduits.numbers("area", new Quantity("m" + (cell.length - 1), Range.POSITIVE)),
                offsets(cell.length));
        validate(rve);
    }

    Lattice lattice() {
        return lattice;
    }

    /** Returns the columns that are named after a parameter of the law. */
    Map<String, double[]> columns(Law law, Findings findings) {
        Map<String, double[]> columns = new HashMap<>();
        for (Parameter parameter : law.parameters()) {
            Table own = parameter.site() == Parameter.Site.CONDUIT ? conduits : nodes;
            Table other = parameter.site() == Parameter.Site.CONDUIT ? nodes : conduits;
            String name = Table.nameIn(parameter.name());
            if (own.names().contains(name)) {
                columns.put(parameter.name(), own.numbers(name, Quantity.of(parameter)));
            } else if (other.names().contains(name) && !AXES.contains(name)) {
                throw other.place()
                        .error("the column '" + name + "' belongs in "
                                + own.place().source() + ", since it is a property of the "
                                + Names.word(parameter.site()).replace('-', ' ') + "s");
            }
        }
        Stream.of(nodes, conduits).forEach(table -> reportUnused(table, law, findings));
        return columns;
    }

    /** Returns the rows that name a phase, if any does. */
    Optional<Zone> zone(String phase) {
        Zone.Labelled zone = new Zone.Labelled(rowsOf(conduits, phase), rowsOf(nodes, phase));
        return zone.conduits().isEmpty() && zone.nodes().isEmpty() ? Optional.empty() : Optional.of(zone);
    }

    /** Refuses a label that is not one of the material's phases. An empty label means no phase. */
    void requirePhases(List<String> phases) {
        for (Table table : List.of(nodes, conduits)) {
            for (Table.Row row : table.names().contains(PHASE) ? table.rows() : List.<Table.Row>of()) {
                if (!row.cell(table.column(PHASE)).isEmpty()) {
                    Names.require(row.cell(table.column(PHASE)), phases, PHASE, row.place());
                }
            }
        }
    }

    private static BitSet rowsOf(Table table, String phase) {
        BitSet rows = new BitSet();
        for (int row = 0; table.names().contains(PHASE) && row < table.rows().size(); row++) {
            rows.set(row, table.rows().get(row).cell(table.column(PHASE)).equalsIgnoreCase(phase));
        }
        return rows;
    }

    /** A column for another law is harmless, but a misspelt one would be passed over in silence. */
    private static void reportUnused(Table table, Law law, Findings findings) {
        List<String> own = law.parameters().stream()
                .map(parameter -> Table.nameIn(parameter.name()))
                .toList();
        for (String name : table.names()) {
            if (name.isEmpty() || GEOMETRY.contains(name) || own.contains(name)) {
                continue;
            }
            boolean ofAnotherLaw = Laws.builtIn().stream()
                    .flatMap(other -> other.parameters().stream())
                    .anyMatch(parameter -> parameter.name().equals(name));
            if (!ofAnotherLaw && name.length() > 3 && Names.nearest(name, own).isPresent()) {
                Names.require(name, own, "column", table.place());
            }
            findings.warn(
                    table.place(),
                    "the column " + Names.quoted(name) + " is not used, since the law " + law.name()
                            + " has no such parameter");
        }
    }

    private static Table table(InputFile file, String... columns) {
        return Table.read(
                file,
                names -> Stream.of(columns).filter(names::contains).count() >= 2,
                "the columns " + String.join(", ", columns));
    }

    private Map<String, Integer> numberNodes() {
        Map<String, Integer> numberOf = new HashMap<>();
        int column = nodes.column("id");
        for (Table.Row row : nodes.rows()) {
            if (row.cell(column).isEmpty() || numberOf.putIfAbsent(id(row, column), numberOf.size()) != null) {
                throw row.place()
                        .error("the id " + Names.quoted(row.cell(column)) + " is empty or belongs to an earlier node");
            }
        }
        return numberOf;
    }

    private int[] ends(String name, Map<String, Integer> numberOf) {
        int column = conduits.column(name);
        return conduits.rows().stream()
                .mapToInt(row -> Optional.ofNullable(numberOf.get(id(row, column)))
                        .orElseThrow(() -> row.place()
                                .error(name + " is " + Names.quoted(row.cell(column)) + ", but "
                                        + nodes.place().source() + " has no such id")))
                .toArray();
    }

    /** A spreadsheet may save 7 as 7.0. */
    private static String id(Table.Row row, int column) {
        return row.cell(column).replaceFirst("[.,]0+$", "");
    }

    private double[] offsets(int dimension) {
        if (AXES.stream().noneMatch(axis -> conduits.names().contains("offset-" + axis))) {
            return new double[0];
        }
        List<double[]> byAxis = AXES.stream()
                .limit(dimension)
                .map(axis -> conduits.numbers("offset-" + axis, Quantity.COORDINATE))
                .toList();
        return IntStream.range(0, 3 * conduits.rows().size())
                .mapToDouble(i -> i % 3 < dimension ? byAxis.get(i % 3)[i / 3] : 0)
                .toArray();
    }

    private void readShifts(int axis, int[] shift) {
        String name = "shift-" + AXES.get(axis);
        double[] cells = conduits.numbers(name, new Quantity("1", Range.closed(-1000, 1000)));
        for (int conduit = 0; conduit < cells.length; conduit++) {
            if (cells[conduit] != Math.rint(cells[conduit])) {
                throw conduits.rows().get(conduit).place().error(name + " must be a whole number of cells");
            }
            shift[3 * conduit + axis] = (int) cells[conduit];
        }
    }

    private void validate(Entry rve) {
        double shortest = SHORTEST * Points.length(lattice.cell());
        for (int conduit = 0; conduit < lattice.conduits(); conduit++) {
            if (lattice.length(conduit) <= shortest) {
                throw conduits.rows()
                        .get(conduit)
                        .place()
                        .error("this conduit has zero length: its two ends are at the same place");
            }
        }
        OptionalInt stray = lattice.strayNode();
        if (stray.isPresent()) {
            Table.Row row = nodes.rows().get(stray.getAsInt());
            throw row.place()
                    .error("the lattice is disconnected: no conduits of "
                            + conduits.place().source() + " lead from the first node to node "
                            + Names.quoted(row.cell(nodes.column("id"))));
        }
        double filled = Arrays.stream(lattice.volume()).sum() / lattice.cellVolume();
        if (!(Math.abs(filled - 1) <= VOLUME_SLACK)) {
            throw rve.get("cell")
                    .error(String.format(
                            Locale.ROOT,
                            "the control volumes in %s add up to %.4g times the volume of this cell; check"
                                    + " its size and units",
                            nodes.place().source(),
                            filled));
        }
    }
}
