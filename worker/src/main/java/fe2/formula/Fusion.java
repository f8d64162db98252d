package fe2.formula;

import fe2.formula.Step.Extent;
import fe2.formula.Step.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Joins runs of plain arithmetic into loops that keep their values in registers. They round as the single steps do, so a result does
 * not show which of the two has given it.
 */
final class Fusion {
    /** The compiler stops inlining at about twice so many calls of the Vector API in a method, and then allocates every vector. */
    private static final int MOST_CALLS = 40;

    private Fusion() {}

    /** Returns the passes that take some steps in their order. */
    static List<Pass> of(List<Step> steps, ArrayMath math) {
        List<Pass> passes = new ArrayList<>();
        int first = 0;
        while (first < steps.size()) {
            int end = first + 1;
            while (end < steps.size()
                    && LoopWriter.takes(steps.get(first).operation())
                    && LoopWriter.takes(steps.get(end).operation())
                    && shapeOf(steps, first, end + 1).calls() <= MOST_CALLS) {
                end++;
            }
            passes.add(end == first + 1 ? steps.get(first).alone(math) : fused(steps, first, end));
            first = end;
        }
        return passes;
    }

    private static Pass fused(List<Step> steps, int first, int end) {
        LoopWriter.Loop loop = LoopWriter.loopOf(shapeOf(steps, first, end));
        Slot[] slots = slotsOf(steps.subList(first, end)).toArray(Slot[]::new);
        int[] places = new int[slots.length];
        return (memory, start, count) -> {
            for (int i = 0; i < slots.length; i++) {
                places[i] = slots[i].at(start);
            }
            loop.run(memory, places, count);
        };
    }

    private static LoopWriter.Shape shapeOf(List<Step> steps, int first, int end) {
        List<Step> own = steps.subList(first, end);
        List<Slot> slots = slotsOf(own);
        List<Slot> later = slotsOf(steps.subList(end, steps.size()));
        return new LoopWriter.Shape(
                slots.stream().map(slot -> slot.extent() == Extent.UNIFORM).toList(),
                own.stream()
                        .map(step -> new LoopWriter.Line(
                                step.operation(),
                                step.operands().stream().map(slots::indexOf).toList(),
                                slots.indexOf(step.result()),
                                step.result().extent() == Extent.WHOLE || later.contains(step.result())))
                        .toList());
    }

    private static List<Slot> slotsOf(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> Stream.concat(step.operands().stream(), Stream.of(step.result())))
                .distinct()
                .toList();
    }
}
