package fe2.storage;

import fe2.formula.BulkEvaluator;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates a storage law at a fixed number of sites. Arrays are indexed by field or reaction, then by site. */
public final class StorageEvaluator {
    private final StorageLaw law;
    private final int sites;
    private final ReactionCurve[][] curves;
    private final BulkEvaluator paces;
    private final BulkEvaluator plainPaces;
    private final BulkEvaluator amounts;
    /** How each degree changes with the pace at the end of the step. */
    private final double[][] response;

    /** For each site, the seconds at the reference values that a unit of the first reaction's age stands for. */
    private final double[] secondsPerAge;

    /** Where each site was last found on its curves, which is where to look first. */
    private final int[][] intervals;

    private boolean measured;
    private final double[] onCurve = new double[2];

    /** Takes a range of the law's sites, which are then counted from zero. */
    public StorageEvaluator(StorageLaw law, int first, int end) {
        this.law = law;
        sites = end - first;
        curves = Stream.of(law.curves())
                .map(all -> all.length == 1 ? all : Arrays.copyOfRange(all, first, end))
                .toArray(ReactionCurve[][]::new);
        int[] own = IntStream.range(first, end).toArray();
        paces = new BulkEvaluator(law.paces.forSites(own), sites);
        plainPaces = new BulkEvaluator(law.plainPaces.forSites(own), sites);
        amounts = new BulkEvaluator(law.amounts.forSites(own), sites);
        response = new double[law.reactions][sites];
        secondsPerAge = new double[sites];
        intervals = new int[law.reactions][sites];
    }

    /** Adds to the equivalent ages what so many seconds at the given field values bring. */
    public void age(double[][] ages, double[][] values, double duration) {
        run(plainPaces, values);
        for (int reaction = 0; reaction < law.reactions; reaction++) {
            for (int site = 0; site < sites; site++) {
                ages[reaction][site] += duration * plainPaces.get(reaction, site);
            }
        }
    }

    /** Computes the contents at the given values, after so many more seconds at those values. */
    public void evaluate(double[][] ages, double[][] values, double duration, Contents result) {
        if (!measured || law.inputs > 0) {
            measureAges(values);
        }
        run(paces, values);
        for (int reaction = 0; reaction < law.reactions; reaction++) {
            double[] degree = result.degree(reaction);
            for (int site = 0; site < sites; site++) {
                double age = ages[reaction][site] + duration * paces.get(reaction * (law.fields + 1), site);
                intervals[reaction][site] = curves[reaction][Math.min(site, curves[reaction].length - 1)].evaluate(
                        age, intervals[reaction][site], onCurve);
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
                if (duration != 0) {
                    addReactions(first + 1 + law.fields, against, result.slope(amount, against));
                }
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
        run(paces, references);
        Arrays.setAll(secondsPerAge, site -> law.reactions > 0 && paces.get(0, site) > 0 ? 1 / paces.get(0, site) : 0);
        measured = true;
    }

    private void run(BulkEvaluator evaluator, double[][] values) {
        for (int row = 0; row < law.fields + law.inputs; row++) {
            evaluator.set(row, values[row]);
        }
        evaluator.run();
    }
}
