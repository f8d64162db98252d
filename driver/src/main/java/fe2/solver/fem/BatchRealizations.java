package fe2.solver.fem;

import fe2.formula.BulkEvaluator;
import fe2.model.Material;
import fe2.rve.PointFluxes;
import fe2.solver.response.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Sorts the slots of a batch by the realization of their RVE, and lets each realization answer for its own. */
final class BatchRealizations {
    private final Material material;
    private final PointGroups all;
    private final List<PointGroups.Group> groups;
    private final BatchMemory memory;
    private final int[] inputRows;

    /** For each realization, what computes each field whose fluxes are not kept. */
    private final List<List<Optional<BulkEvaluator>>> evaluators;

    /** Whether one law answers for all slots, so that nothing needs to be known of the single points. */
    private final boolean uniform;

    /** The slots of each realization, and how many those are. */
    private final int[][] slots;

    private final int[] counts;

    /** The number within its group of the point in each slot. */
    private final int[] indexOf;

    BatchRealizations(Material material, PointGroups all, int number, BatchMemory memory, int[] inputRows) {
        this.material = material;
        this.all = all;
        this.memory = memory;
        this.inputRows = inputRows;
        groups = all.of(number);
        evaluators = groups.stream()
                .map(group -> group.laws().stream()
                        .map(law -> law.map(own -> new BulkEvaluator(own.program(), memory.slots)))
                        .toList())
                .toList();
        uniform = groups.size() == 1 && inputRows.length == 0 && !groups.get(0).isKept();
        slots = new int[groups.size()][memory.slots];
        counts = new int[groups.size()];
        indexOf = new int[memory.slots];
    }

    /** Takes the inputs of all groups. */
    void load(ElementBatch batch, double[][][] inputs) {
        Arrays.fill(counts, uniform ? memory.slots : 0);
        for (int member = 0; !uniform && member < memory.width; member++) {
            int point = all.points.first[batch.elements()[Math.min(member, batch.count() - 1)]];
            for (int slot = member; slot < memory.slots; slot += memory.width, point++) {
                int realization = material.realizationAt(point);
                slots[realization][counts[realization]++] = slot;
                indexOf[slot] = all.indexOf(point);
                for (int input = 0; input < inputRows.length; input++) {
                    memory.numbers[inputRows[input] + slot] =
                            inputs[groups.get(realization).number()][input][indexOf[slot]];
                }
            }
        }
    }

    /** Copies a field's states into the sets that keep them. */
    void keep(int field, int[] states) {
        for (int realization = 0; realization < counts.length; realization++) {
            PointSet set = groups.get(realization).sets().get(field).orElse(null);
            for (int i = 0; set != null && i < counts[realization]; i++) {
                int slot = slots[realization][i];
                for (int number = 0; number < states.length; number++) {
                    set.states().set(indexOf[slot], number, memory.numbers[states[number] + slot]);
                }
            }
        }
    }

    void answer(int field, int[] states, int[] fluxes) {
        for (int realization = 0; realization < counts.length; realization++) {
            int[] own = slots[realization];
            int count = counts[realization];
            groups.get(realization).sets().get(field).ifPresent(set -> fetch(set.fluxes(), own, count, fluxes));
            evaluators
                    .get(realization)
                    .get(field)
                    .ifPresent(evaluator -> compute(evaluator, own, count, states, fluxes));
        }
    }

    private void fetch(PointFluxes kept, int[] own, int count, int[] fluxes) {
        for (int i = 0; i < count; i++) {
            for (int number = 0; number < fluxes.length; number++) {
                memory.numbers[fluxes[number] + own[i]] = kept.get(indexOf[own[i]], number);
            }
        }
    }

    private void compute(BulkEvaluator evaluator, int[] own, int count, int[] states, int[] fluxes) {
        double[] m = memory.numbers;
        boolean whole = count == memory.slots;
        for (int number = 0; number < states.length; number++) {
            evaluator.set(number, m, states[number], whole ? count : 0);
            for (int i = 0; !whole && i < count; i++) {
                evaluator.set(number, i, m[states[number] + own[i]]);
            }
        }
        evaluator.run(count);
        for (int number = 0; number < fluxes.length; number++) {
            evaluator.get(number, m, fluxes[number], whole ? count : 0);
            for (int i = 0; !whole && i < count; i++) {
                m[fluxes[number] + own[i]] = evaluator.get(number, i);
            }
        }
    }
}
