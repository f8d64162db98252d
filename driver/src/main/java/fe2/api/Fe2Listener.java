package fe2.api;

import fe2.simulation.Observer;

/**
 * Watches a run. {@code note} gets its warnings, {@code started} its folder and {@code progress} each step, and {@code wantsStop} may end
 * it at a checkpoint.
 */
@FunctionalInterface
public interface Fe2Listener extends Observer {}
