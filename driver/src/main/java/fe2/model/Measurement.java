package fe2.model;

import fe2.model.values.Polyline;

/** What was measured of a column of the results, in that column's unit. */
public record Measurement(Column column, Polyline points) {}
