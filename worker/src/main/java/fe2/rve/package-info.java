/** Turns a batch of point states into fluxes and tangents, by solving one periodic lattice problem for each. */
package fe2.rve;
