package fe2.balance;

import fe2.state.Resumable;
import fe2.stepping.Moment;
import fe2.text.Findings;

/** Watches the accepted steps for a sign that the result is not to be trusted. */
public interface Monitor extends Resumable {
    /** Takes an accepted step, and whether the user has asked for its time. */
    void update(Moment now, long step, boolean asked);

    void report(Findings findings);
}
