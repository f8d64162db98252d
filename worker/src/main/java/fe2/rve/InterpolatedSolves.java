package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Solves RVEs whose flux is linear in the gradient, and that have a box. A point takes its correctors from the expansion there,
 * and keeps them if their residual on the whole lattice proves them accurate.
 *
 * <p>The proof is Thomson's principle. Let the residual flow to the held node along a tree: the power e² that this dissipates is
 * at least that of the correctors' error. The tensor K is then off by at most e², and its slope Σ c' D² by at most 2 e √(Σ c'² D²
 * / c).
 */
final class InterpolatedSolves {
    /** The proven relative error of the correctors, and that of each slope. The tensor's is the square of the first. */
    private static final double TOLERANCE = 1e-6;

    /** It is no node of any grid. */
    private static final double TRIAL_POSITION = 0.1;

    private final RveProblem problem;
    private final Workspace work;
    private final Expansions expansions;
    private final RveSums sums;
    private final RveNewton newton;
    private final double[] guess;
    private final double[] spread = new double[Cholesky.SIDES];

    /** For each lane, e² in each direction. */
    private final double[][] errors;

    private final boolean[] proven;

    InterpolatedSolves(Workspace work, RveSums sums, RveNewton newton) {
        problem = work.problem;
        this.sums = sums;
        this.newton = newton;
        this.work = work;
        expansions = problem.expansions();

        guess = new double[Cholesky.SIDES * problem.network.nodes];
        errors = new double[work.lanes][Cholesky.SIDES];

        proven = new boolean[work.lanes];
    }

    /** Solves the points that have boxes, and hands on those whose guesses are not good enough. */
    void solve(PointStates states, Shortcuts shortcuts, PointFluxes fluxes, IntConsumer left) {
        IntStream.Builder guessed = IntStream.builder();
        List<Expansion> sources = new ArrayList<>();
        for (int box = 0; box < shortcuts.boxes; box++) {
            Optional<Expansion> expansion = expansions.of(shortcuts.ranges[box], this::expand);
            for (int point : shortcuts.pointsOf(box)) {
                (expansion.isPresent() ? guessed : left).accept(point);
                expansion.ifPresent(sources::add);
            }
        }
        int first = 0;
        for (int[] points : work.groups(guessed.build().toArray())) {
            solveByGuess(states, points, sources.subList(first, first + points.length), fluxes);
            first += points.length;
            for (int lane = 0; lane < points.length; lane++) {
                if (!proven[lane]) {
                    left.accept(points[lane]);
                }
            }
        }
    }

    private void solveByGuess(PointStates states, int[] points, List<Expansion> sources, PointFluxes fluxes) {
        work.load(states, points);
        work.law.run(work.memory);
        for (int lane = 0; lane < points.length; lane++) {
            sources.get(lane).guess(states, points[lane], guess);
            for (int i = 0; i < guess.length; i++) {
                work.memory[work.correctors + i * work.lanes + lane] = guess[i];
            }
        }
        work.checkCorrectors();
        // The proof holds for any tree, so one serves all lanes.
        work.loops.route(work.memory, work.conductances(), work.residual, sources.get(0).tree, work.sums);
        for (int lane = 0; lane < points.length; lane++) {
            work.sums(lane, errors[lane]);
        }
        sums.take();
        sums.answer(states, points, fluxes);
        for (int lane = 0; lane < points.length; lane++) {
            proven[lane] = true;
            for (int i = 0; i < Cholesky.SIDES; i++) {
                proven[lane] &= errors[lane][i] <= TOLERANCE * TOLERANCE * sums.tensor(lane)[i];
            }
        }
        IntStream.range(0, problem.fields).filter(problem::reads).forEach(field -> proveSlopes(field, points.length));
    }

    private void proveSlopes(int field, int lanes) {
        work.loops.spread(
                work.memory,
                work.conductances(),
                work.law.output(RveProblem.CONDUCTANCE + 1 + field),
                work.correctors,
                work.sums);
        for (int lane = 0; lane < lanes; lane++) {
            work.sums(lane, spread);
            for (int i = 0; i < Cholesky.SIDES; i++) {
                proven[lane] &= 2 * Math.sqrt(errors[lane][i]) * Math.sqrt(spread[i])
                        <= TOLERANCE * Math.abs(sums.slope(field, lane)[i]);
            }
        }
    }

    /** Factorizes at the nodes of a box, and tries the result at a state between them. */
    private Optional<Expansion> expand(StateBox box) {
        PointStates nodes = Expansion.nodesOf(box, problem.fields);
        double[][] correctors = new double[nodes.count()][guess.length];
        for (int first = 0; first < nodes.count(); first += work.lanes) {
            int[] points = IntStream.range(first, Math.min(nodes.count(), first + work.lanes))
                    .toArray();
            work.load(nodes, points);
            newton.solve(points.length);
            for (int lane = 0; lane < points.length; lane++) {
                for (int i = 0; i < guess.length; i++) {
                    correctors[first + lane][i] = work.memory[work.correctors + i * work.lanes + lane];
                }
            }
        }
        PointStates trial = new PointStates(problem.fields, box.axes() - problem.fields, 1);
        IntStream.range(0, box.axes()).forEach(axis -> trial.setVariable(0, axis, box.valueAt(axis, TRIAL_POSITION)));
        work.load(trial, new int[1]);
        work.law.run(work.memory);
        Expansion expansion = new Expansion(
                box,
                correctors,
                SpanningTree.of(
                        problem.network, c -> work.memory[work.law.output(RveProblem.CONDUCTANCE) + c * work.lanes]));
        solveByGuess(trial, new int[1], List.of(expansion), new PointFluxes(problem.fields, 1));
        return proven[0] ? Optional.of(expansion) : Optional.empty();
    }
}
