/** From a case to its solution in time. */
package fe2.solver;
