package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.model.values.TimeFunction;

/** A condition that depends on the height of water. */
public interface WaterLevel {
    /** A node is wet up to this height above the level, so that rounding does not decide. */
    double ON_THE_LINE = 1e-9;

    TimeFunction level();

    /** Returns the vertical axis. */
    int up();

    /** Returns how the case states the condition. */
    Entry source();
}
