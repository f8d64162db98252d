/** The full model: one lattice that fills the mesh's domain, with no homogenization. */
package fe2.solver.discrete;
