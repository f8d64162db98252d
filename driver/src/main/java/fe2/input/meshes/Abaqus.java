package fe2.input.meshes;

import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.lattice.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the nodes, the elements and the sets of an Abaqus input file, flat or in parts. Its steps and loads are passed over. */
final class Abaqus {
    /** Keywords that would make or move nodes or elements. */
    private static final Pattern REFUSED =
            Pattern.compile("NGEN|NFILL|NCOPY|NMAP|ELGEN|ELCOPY|IMPORT|SYMMETRICMODELGENERATION");

    private static final int MOST_LINES = 60_000_000;

    private final RawMesh raw = new RawMesh(false);
    private final AbaqusScope top = new AbaqusScope();
    private final Map<String, List<Keyword>> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private long lines;

    private Abaqus() {}

    static RawMesh read(InputFile file, String text) {
        Abaqus reader = new Abaqus();
        Iterator<Keyword> blocks = Keyword.of(file, text).iterator();
        while (blocks.hasNext()) {
            Keyword block = blocks.next();
            switch (block.name()) {
                case "PART" -> reader.parts.put(block.require("NAME"), within(block, blocks));
                case "INSTANCE" -> reader.instance(block, within(block, blocks));
                case "ASSEMBLY" -> reader.assembly(within(block, blocks).iterator());
                default -> reader.read(block, reader.top, UnaryOperator.identity());
            }
        }
        if (reader.top.instances.isEmpty()) {
            // A file of parts alone has each of them once, where it was drawn.
            reader.parts.forEach((name, part) -> reader.place(name, part, UnaryOperator.identity()));
        }
        new AbaqusGroups(reader.raw).add(reader.top);
        return reader.raw;
    }

    private void assembly(Iterator<Keyword> blocks) {
        while (blocks.hasNext()) {
            Keyword block = blocks.next();
            if (block.name().equals("INSTANCE")) {
                instance(block, within(block, blocks));
            } else {
                read(block, top, UnaryOperator.identity());
            }
        }
    }

    private static List<Keyword> within(Keyword start, Iterator<Keyword> blocks) {
        List<Keyword> inside = new ArrayList<>();
        while (blocks.hasNext()) {
            Keyword block = blocks.next();
            if (block.name().equals("END" + start.name())) {
                return inside;
            }
            inside.add(block);
        }
        throw start.place().error("the file is truncated: this *" + start.name() + " has no *END " + start.name());
    }

    /** An instance has its part's mesh or one of its own. Its first line shifts it, and its second then turns it about an axis. */
    private void instance(Keyword block, List<Keyword> own) {
        List<Keyword> part = Objects.requireNonNull(
                parts.get(Names.require(block.require("PART"), parts.keySet(), "part", block.place())));
        double[] shift =
                block.lines().isEmpty() ? new double[3] : block.lines().get(0).numbers(0, 3);
        UnaryOperator<double[]> turn =
                block.lines().size() > 1 ? rotation(block.lines().get(1)) : UnaryOperator.identity();
        if (top.instances.containsKey(block.require("NAME"))) {
            throw block.place().error("the instance " + Names.quoted(block.require("NAME")) + " is defined twice");
        }
        place(
                block.require("NAME"),
                Stream.concat(part.stream(), own.stream()).toList(),
                point -> turn.apply(Points.plus(point, 1, shift)));
    }

    private void place(String name, List<Keyword> blocks, UnaryOperator<double[]> move) {
        AbaqusScope scope = new AbaqusScope();
        top.instances.put(name, scope);
        blocks.forEach(block -> read(block, scope, move));
    }

    /** Rodrigues's formula, from two points of the axis and an angle in degrees. */
    private static UnaryOperator<double[]> rotation(Keyword.Line line) {
        double[] from = line.numbers(0, 3);
        double[] along = Points.minus(line.numbers(3, 3), from);
        double[] axis = Points.times(along, 1 / Points.length(along));
        double angle = Math.toRadians(line.numbers(6, 1)[0]);
        return point -> {
            double[] across = Points.cross(axis, Points.minus(point, from));
            return Points.plus(
                    Points.plus(point, StrictMath.sin(angle), across),
                    1 - StrictMath.cos(angle),
                    Points.cross(axis, across));
        };
    }

    private void read(Keyword block, AbaqusScope scope, UnaryOperator<double[]> move) {
        lines += block.lines().size();
        if (lines > MOST_LINES) {
            throw block.place().error("with all its instances, this mesh has more than " + MOST_LINES + " lines");
        }
        boolean hasOwnAxes = block.name().equals("SYSTEM")
                ? !block.lines().isEmpty()
                : block.name().equals("NODE")
                        && !block.option("SYSTEM").orElse("R").equalsIgnoreCase("R");
        if (hasOwnAxes || REFUSED.matcher(block.name()).matches()) {
            throw block.place()
                    .error("*" + block.name()
                            + " generates or transforms a mesh, which is not supported; import"
                            + " the file into Abaqus/CAE, and write it out again");
        }
        switch (block.name()) {
            case "NODE" ->
                block.lines().forEach(line -> {
                    long number = line.whole(
                            line.cells().isEmpty() ? "" : line.cells().get(0));
                    scope.nodes.define(
                            number,
                            raw.add(number, move.apply(line.numbers(1, 3)), line.place()),
                            block.option("NSET"),
                            line.place());
                });
            case "ELEMENT" ->
                AbaqusType.of(block)
                        .ifPresentOrElse(
                                type -> elements(block, type, scope),
                                () -> block.option("ELSET").ifPresent(scope.elements::set));
            case "NSET" -> {
                scope.nodes.readSet(block, block.require("NSET"));
                block.option("ELSET").stream()
                        .flatMap(name -> scope.elements.find(name, block.place()))
                        .forEach(cell ->
                                Arrays.stream(cell.nodes()).forEach(scope.nodes.set(block.require("NSET"))::add));
            }
            case "ELSET" -> scope.elements.readSet(block, block.require("ELSET"));
            case "SURFACE" -> scope.surfaces.add(block);
            case "SOLIDSECTION" -> scope.sections.add(block);
            default -> {}
        }
    }

    /** An element may go on over several lines. */
    private void elements(Keyword block, AbaqusType type, AbaqusScope scope) {
        if (type.axisymmetric()) {
            raw.revolve();
        }
        List<Long> numbers = new ArrayList<>();
        for (Iterator<Keyword.Line> rest = block.lines().iterator(); rest.hasNext(); ) {
            Keyword.Line line = rest.next();
            line.cells().forEach(cell -> numbers.add(line.whole(cell)));
            if (numbers.size() == type.listed() + 1) {
                int[] nodes = numbers.stream()
                        .skip(1)
                        .limit(type.type().nodeCount())
                        .mapToInt(tag -> Optional.ofNullable(scope.nodes.numbered.get(tag))
                                .orElseThrow(() -> RawMesh.undefined(tag, numbers.get(0), line.place())))
                        .toArray();
                scope.elements.define(
                        numbers.get(0),
                        new AbaqusScope.Cell(numbers.get(0), type, nodes, line.place()),
                        block.option("ELSET"),
                        line.place());
                numbers.clear();
            } else if (numbers.size() > type.listed() || !rest.hasNext()) {
                throw line.place()
                        .error("an element of the type " + Names.quoted(block.require("TYPE"))
                                + " needs its number and " + type.listed() + " nodes");
            }
        }
    }
}
