package fe2.formula;

import java.util.List;

/** One operation of a program, with the places of its three operands and its result. */
record Step(Operation operation, List<Slot> operands, Slot result) {
    /** How much of a value is in the memory. */
    enum Extent {
        /** It is the same at all sites, so its first vector stands for all. */
        UNIFORM,
        CHUNK,
        WHOLE
    }

    /** Takes the number of a value in its program, and where it begins in the memory. */
    record Slot(int value, int first, Extent extent) {
        /** Returns the place of the chunk that begins with some entry. */
        int at(int start) {
            return extent == Extent.WHOLE ? first + start : first;
        }
    }

    /** Returns the pass that takes this step alone. */
    Pass alone(ArrayMath math) {
        Slot a = operands.get(0);
        Slot b = operands.get(1);
        Slot c = operands.get(2);
        return (memory, start, count) ->
                math.apply(operation, memory, a.at(start), b.at(start), c.at(start), result.at(start), count);
    }
}
