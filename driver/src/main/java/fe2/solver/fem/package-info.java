/** The macroscale finite element model, with an RVE at every integration point. */
package fe2.solver.fem;
