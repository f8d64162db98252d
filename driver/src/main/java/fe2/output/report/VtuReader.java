package fe2.output.report;

import fe2.base.files.Location;
import fe2.base.text.Place;
import fe2.input.vtk.VtkFile;
import fe2.output.Vtu;
import java.io.IOException;
import java.io.InputStream;

/** Reads back a file that {@link Vtu} wrote. */
public final class VtuReader {
    private VtuReader() {}

    public static Vtu read(Location file) {
        VtkFile.Piece piece;
        try (InputStream in = file.open()) {
            piece = new VtkFile(in.readAllBytes(), file.toString()).pieces().get(0);
        } catch (IOException e) {
            throw new Place(file.toString()).error("this file cannot be read: " + Location.reason(e));
        }
        double[] position = piece.points();
        Vtu vtu = new Vtu(
                position,
                piece.cells(position.length / 3).stream()
                        .map(cell -> cell.element().orElseThrow())
                        .toList());
        piece.section("PointData")
                .forEach((name, array) ->
                        vtu.pointData().put(name, array.numbers().get()));
        piece.section("CellData")
                .forEach((name, array) ->
                        vtu.cellData().put(name, array.numbers().get()));
        return vtu;
    }
}
