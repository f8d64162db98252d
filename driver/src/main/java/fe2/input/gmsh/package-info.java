/** Gmsh's mesh formats 2.2 and 4.1, in ASCII and in binary. */
package fe2.input.gmsh;
