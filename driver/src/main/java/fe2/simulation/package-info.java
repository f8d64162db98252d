/** Puts a run together from a case: chooses how points answer, steps to the end, and keeps results and checkpoints. */
package fe2.simulation;
