package fe2.base.state;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named arrays of numbers: all that a checkpoint knows of the parts of a run. */
public record Archive(Map<String, double[]> arrays) {
    public Archive() {
        this(new LinkedHashMap<>());
    }

    public void put(String name, double... values) {
        arrays.put(name, values);
    }

    public double[] get(String name) {
        double[] values = arrays.get(name);
        if (values == null) {
            throw new RunFailure("the checkpoint lacks '" + name + "'");
        }
        return values;
    }

    /** Fills an array with the one that was saved. */
    public void fill(String name, double[] values) {
        if (get(name).length != values.length) {
            throw new RunFailure("the checkpoint has " + get(name).length + " numbers for '" + name
                    + "', but this run needs " + values.length);
        }
        System.arraycopy(get(name), 0, values, 0, values.length);
    }

    /** Saves whole numbers, two in the bits of each double. Their count goes first. */
    public void putInts(String name, int[] values) {
        double[] pairs = new double[1 + (values.length + 1) / 2];
        pairs[0] = values.length;
        for (int i = 0; i < values.length; i += 2) {
            long low = i + 1 < values.length ? Integer.toUnsignedLong(values[i + 1]) : 0;
            pairs[1 + i / 2] = Double.longBitsToDouble((long) values[i] << Integer.SIZE | low);
        }
        put(name, pairs);
    }

    public int[] getInts(String name) {
        double[] pairs = get(name);
        int[] values = new int[(int) pairs[0]];
        Arrays.setAll(values, i ->
                (int) (Double.doubleToRawLongBits(pairs[1 + i / 2]) >>> (i % 2 == 0 ? Integer.SIZE : 0)));
        return values;
    }

    /** Saves the arrays of another archive under names with a prefix. */
    public void putAll(String prefix, Archive other) {
        other.arrays.forEach((name, values) -> put(prefix + name, values));
    }

    /** Returns the arrays whose names start with a prefix, under the rest of their names. */
    public Archive within(String prefix) {
        Archive part = new Archive();
        arrays.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                part.put(name.substring(prefix.length()), values);
            }
        });
        return part;
    }

    public boolean has(String name) {
        return arrays.containsKey(name);
    }

    /** Fills an array that the checkpoints of earlier releases lack. It then stays as it is. */
    public void fillIfSaved(String name, double[] values) {
        if (has(name)) {
            fill(name, values);
        }
    }
}
