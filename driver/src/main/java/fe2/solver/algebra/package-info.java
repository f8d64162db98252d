/** The sparse matrix of the macroscale Newton iteration and its solvers, on MTJ and netlib. */
package fe2.solver.algebra;
