package fe2.storage;

import fe2.formula.Sweep;
import java.util.Arrays;

/** Evaluates a storage law at a fixed number of sites. Arrays are indexed by field or reaction, then by site. */
public final class StorageSweep {
    private final StorageLaw law;
    private final int sites;
    private final ReactionCurve[][] curves;
    private final Sweep paces;
    private final Sweep amounts;
    /** How each degree changes with the pace at the end of the step. */
    private final double[][] response;

    /** For each site, the seconds at the reference values that a unit of the first reaction's age stands for. */
    private final double[] secondsPerAge;

    private boolean measured;
    private final double[] onCurve = new double[2];

    public StorageSweep(StorageLaw law, int sites) {
        this.law = law;
        this.sites = sites;
        curves = law.curves();
        paces = new Sweep(law.paces, sites);
        amounts = new Sweep(law.amounts, sites);
        response = new double[law.reactions][sites];
        secondsPerAge = new double[sites];
    }

    /** Adds to the equivalent ages what so many seconds at the given field values bring. */
    public void age(double[][] ages, double[][] values, double duration) {
        runPaces(values);
        for (int reaction = 0; reaction < law.reactions; reaction++) {
            for (int site = 0; site < sites; site++) {
                ages[reaction][site] += duration * paces.get(reaction * (law.fields + 1), site);
            }
        }
    }

    /** Computes the contents at the given values, after so many more seconds at those values. */
    public void evaluate(double[][] ages, double[][] values, double duration, Contents result) {
        if (!measured || law.inputs > 0) {
            measureAges(values);
        }
        runPaces(values);
        for (int reaction = 0; reaction < law.reactions; reaction++) {
            double[] degree = result.degree(reaction);
            for (int site = 0; site < sites; site++) {
                double age = ages[reaction][site] + duration * paces.get(reaction * (law.fields + 1), site);
                curves[reaction][Math.min(site, curves[reaction].length - 1)].evaluate(age, onCurve);
                degree[site] = onCurve[0];
                if (reaction == 0) {
                    result.equivalentAge()[site] = age * secondsPerAge[site];
                }
                response[reaction][site] = duration * onCurve[1];
            }
            amounts.set(law.fields + reaction, degree);
        }
        for (int field = 0; field < law.fields; field++) {
            amounts.set(field, values[field]);
        }
        for (int input = 0; input < law.inputs; input++) {
            amounts.set(law.fields + law.reactions + input, values[law.fields + input]);
        }
        amounts.run();
        for (int amount = 0; amount < 2 * law.fields; amount++) {
            int first = amount * (1 + law.fields + law.reactions);
            amounts.get(first, result.amount(amount));
            for (int against = 0; against < law.fields; against++) {
                amounts.get(first + 1 + against, result.slope(amount, against));
                addReactions(first + 1 + law.fields, against, result.slope(amount, against));
            }
        }
    }

    /** The chain rule through the degrees. */
    private void addReactions(int firstByDegree, int against, double[] slope) {
        for (int reaction = 0; reaction < law.reactions; reaction++) {
            int paceSlope = reaction * (law.fields + 1) + 1 + against;
            for (int site = 0; site < sites; site++) {
                slope[site] += amounts.get(firstByDegree + reaction, site)
                        * response[reaction][site]
                        * paces.get(paceSlope, site);
            }
        }
    }

    private void measureAges(double[][] values) {
        double[][] references = values.clone();
        for (int field = 0; field < law.fields; field++) {
            references[field] = new double[sites];
            Arrays.fill(references[field], law.references[field]);
        }
        runPaces(references);
        Arrays.setAll(secondsPerAge, site -> law.reactions > 0 && paces.get(0, site) > 0 ? 1 / paces.get(0, site) : 0);
        measured = true;
    }

    private void runPaces(double[][] values) {
        for (int row = 0; row < law.fields + law.inputs; row++) {
            paces.set(row, values[row]);
        }
        paces.run();
    }
}
