package fe2.task;

import fe2.storage.Contents;
import fe2.storage.Exposure;
import java.util.List;

/** Asks for the mean contents of some points with memory after some exposures, or commits those exposures. */
public final class MemoryBatch extends Batch {
    private final int memory;
    private final Exposure[] exposures;
    private final boolean commits;

    public MemoryBatch(int id, int memory, List<Exposure> exposures, boolean commits) {
        super(id);
        this.memory = memory;
        this.exposures = exposures.toArray(Exposure[]::new);
        this.commits = commits;
    }

    @Override
    public Resident run(Catalogue catalogue, double[] state) {
        return catalogue.integrators(memory).get(integrator -> {
            long start = System.nanoTime();
            Contents means = integrator.evaluate(state, exposures);
            double[] next = commits ? integrator.advance(state, exposures) : state;
            return new Resident(next, new Outcome(id(), means, 0, System.nanoTime() - start));
        });
    }
}
