package fe2.task;

import fe2.simd.Kernel;
import java.io.Serializable;
import java.util.List;

/** The outcomes of one task, and the kernel that its executor used. */
public final class TaskResult implements Serializable {
    private final Outcome[] outcomes;
    private final String kernel = Kernel.preferred().description();

    TaskResult(List<Outcome> outcomes) {
        this.outcomes = outcomes.toArray(Outcome[]::new);
    }

    public List<Outcome> outcomes() {
        return List.of(outcomes);
    }

    public String kernel() {
        return kernel;
    }
}
