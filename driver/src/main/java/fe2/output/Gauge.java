package fe2.output;

import fe2.model.Column;
import java.util.function.DoubleSupplier;

/** A column with the way to read it. NaN is an empty cell. */
public record Gauge(Column column, DoubleSupplier reading) {
    /** Returns this gauge under the name of a probe. */
    Gauge at(String probe) {
        return new Gauge(column.at(probe), reading);
    }

    String cell() {
        return Csv.numberOrNothing(reading.getAsDouble());
    }
}
