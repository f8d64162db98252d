/**
 * The balance of mass and heat at a set of nodes: storage, conduction and boundaries. The finite element model and
 * the full lattice model differ only in their {@link fe2.solver.body.Discretization}.
 */
package fe2.solver.balance;
