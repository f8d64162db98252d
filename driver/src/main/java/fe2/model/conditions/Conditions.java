package fe2.model.conditions;

import java.util.List;

/** The kinds of boundary condition. Whatever is none of these is a value in time, at which the field is held. */
public final class Conditions {
    public static final List<Condition.Kind> KINDS =
            List.of(Inflow.KIND, Rain.KIND, Reservoir.KIND, Film.KIND, Waterline.KIND, Seepage.KIND);

    private Conditions() {}
}
