package fe2.input.meshes;

import fe2.base.text.Decoding;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import fe2.model.mesh.Mesh;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells from a file's content which program has written it, and reads it or says how to convert it. */
public final class MeshFiles {
    /** A format that is not read. It is known by how its text starts, or by the end of its name. */
    private record Foreign(String name, String signature, String endings, String advice) {}

    private static final String BY_GMSH = "convert it with 'gmsh FILE -save -format msh41 -o mesh.msh'";
    private static final String BY_MESHIO =
            "convert it with 'meshio convert FILE mesh.inp', and check that its groups have survived";
    private static final String BY_EXPORT =
            "export it from that program as an Abaqus .inp file, or as Nastran or UNV for Gmsh to convert";
    private static final String BY_MESHING =
            "it is no mesh of a body yet; mesh it with 'gmsh FILE -3 -o mesh.msh', or with -2 for a section";

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign("Gmsh's old format 1", "\\$NOD\\s", "msh1", BY_GMSH + ", which saves it as 4.1"),
            new Foreign("legacy VTK", "# vtk DataFile", "vtk", BY_GMSH),
            new Foreign("VTK XML", "<.{0,200}VTKFile", "p?vt[up]", BY_MESHIO),
            new Foreign("I-DEAS universal (UNV)", "-1\\s+\\d+\\s", "unv", BY_GMSH),
            new Foreign("Nastran", "(.*\\n)?(BEGIN BULK|GRID[ *,])", "bdf|nas", BY_GMSH),
            new Foreign("Medit", "MeshVersionFormatted", "meshb?", BY_GMSH),
            new Foreign("Exodus", "CDF[\\x01\\x02\\x05]", "e|g|exo|ex2", BY_MESHIO),
            new Foreign("XDMF", "<.{0,200}<Xdmf", "xdmf|xmf", BY_MESHIO),
            new Foreign("MED, CGNS or another HDF5 format", "\\x89HDF", "med|cgns|h5", BY_GMSH),
            new Foreign("SU2", "(.*\\n)?NDIME *=", "su2", BY_MESHIO),
            new Foreign("Fluent", "\\(\\d+ ", "cas", BY_MESHIO),
            new Foreign("ANSYS", "/COM|/PREP7|/BATCH", "cdb", BY_EXPORT),
            new Foreign("LS-DYNA", "(.*\\n)?\\*KEYWORD", "k|key|dyn", BY_EXPORT),
            new Foreign("COMSOL", "# Created by COMSOL", "mph(txt|bin)?", BY_EXPORT),
            new Foreign("an Abaqus database", "(?!)", "cae|odb", "write the job's input file, which ends in .inp"),
            new Foreign("a Gmsh geometry", "(.*\\n)?(SetFactory|Point *\\()", "geo", BY_MESHING),
            new Foreign(
                    "a CAD or surface model",
                    "ISO-10303|solid |ply\\s",
                    "ste?p|ige?s|brep|stl|obj|ply|dxf",
                    BY_MESHING));

    private static final Pattern GMSH = Pattern.compile("\\$(MeshFormat|Comments)\\s");
    private static final int START = 4096;

    private MeshFiles() {}

    /** Reads a mesh whose coordinates are multiples of a unit, given in metres. */
    public static Mesh read(InputFile file, double unit) {
        byte[] bytes = file.bytes(InputFile.LARGEST_DATA);
        if (bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0 || Byte.toUnsignedInt(bytes[0]) >= 0xEF)) {
            // An editor has saved it with a byte-order mark, or as UTF-16.
            bytes = Decoding.text(bytes).getBytes(StandardCharsets.UTF_8);
        }
        String start = new String(bytes, 0, Math.min(START, bytes.length), StandardCharsets.ISO_8859_1).stripLeading();
        if (!GMSH.matcher(start).lookingAt()) {
            refuseForeign(
                    format -> Pattern.compile(format.signature, Pattern.DOTALL)
                            .matcher(start)
                            .lookingAt(),
                    file);
            if (start.startsWith("*") || file.name().matches("(?is).*\\.inp")) {
                return Abaqus.read(file, Decoding.text(bytes)).toMesh(new Place(file.name()), unit);
            }
            refuseForeign(format -> file.name().matches("(?is).*\\.(" + format.endings + ")"), file);
        }
        return Gmsh.read(new Cursor(file.name(), bytes)).toMesh(new Place(file.name()), unit);
    }

    private static void refuseForeign(Predicate<Foreign> test, InputFile file) {
        FOREIGN.stream().filter(test).findFirst().ifPresent(format -> {
            throw new Place(file.name(), 1)
                    .error("this file is " + format.name + ", but fe2 reads Gmsh 2.2, 4.0 and 4.1, and Abaqus .inp; "
                            + format.advice);
        });
    }
}
