/** What the balance asks of a discretization: its nodes, its volumes, its surfaces and its terms. */
package fe2.solver.body;
