/** Periodic lattices of control volumes and conduits, and their generators. */
package fe2.lattice;
