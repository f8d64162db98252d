package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.model.values.Load;

/** A condition that depends on the height of water. */
public interface WaterLevel {
    /** A node is wet up to this height above the level, so that rounding does not decide. */
    double ON_THE_LINE = 1e-9;

    Load level();

    Up up();

    /** Returns how the case states the condition. */
    Entry source();
}
