package fe2.output;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.OutputPlan;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;

/** The highest temperature that each node has had. A run that was begun without them does not know them, and shows none. */
final class HighestTemperatures implements Resumable {
    private final Numbering numbering;
    private final int field;
    private double[] kelvins;

    HighestTemperatures(Case model, Numbering numbering) {
        this.numbering = numbering;
        field = model.fields().indexOf(Field.TEMPERATURE);
        boolean wanted =
                field >= 0 && !model.timing().isSteady() && model.output().snapshots() != OutputPlan.Snapshots.NONE;
        kelvins = new double[wanted ? numbering.size() / numbering.fields() : 0];
    }

    void update(double[] unknowns) {
        Parallel.setAll(
                kelvins,
                node -> numbering.exists(numbering.of(node, field))
                        ? Math.max(kelvins[node], unknowns[numbering.of(node, field)])
                        : 0);
    }

    boolean areKnown() {
        return kelvins.length > 0;
    }

    /** Returns that of a node in degC. */
    double at(int node) {
        return Field.TEMPERATURE.shown(kelvins[node]);
    }

    @Override
    public void save(Archive archive) {
        archive.put(FieldPicture.HIGHEST, kelvins);
    }

    @Override
    public void restore(Archive archive) {
        kelvins = archive.has(FieldPicture.HIGHEST) ? archive.get(FieldPicture.HIGHEST) : new double[0];
    }
}
