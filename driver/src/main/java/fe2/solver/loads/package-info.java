/** The terms for what a case prescribes: films, inflows and sources. */
package fe2.solver.loads;
