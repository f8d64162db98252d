package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;

/** The RVE problems that a run has really solved: one for each field of each point in each evaluation. */
public final class RveCounts implements Resumable {
    private long solves;
    private long factorizations;

    public void add(long moreSolves, long moreFactorizations) {
        solves += moreSolves;
        factorizations += moreFactorizations;
    }

    public long solves() {
        return solves;
    }

    public long factorizations() {
        return factorizations;
    }

    @Override
    public void save(Archive archive) {
        archive.put("rve-counts", (double) solves, (double) factorizations);
    }

    @Override
    public void restore(Archive archive) {
        add((long) archive.get("rve-counts")[0], (long) archive.get("rve-counts")[1]);
    }
}
