/** How points answer the macroscale: with fluxes and tangents, and with what they store. */
package fe2.solver.response;
