package fe2.solver.body;

import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.solver.stepping.TimeLevel;

/** Watches the accepted steps for a sign that the result is not to be trusted. */
public interface Monitor extends Resumable {
    /** Takes an accepted step, and whether the user has asked for its time. */
    void update(TimeLevel now, long step, boolean asked);

    void report(Findings findings);
}
