/** Reads the mesh files of Gmsh and Abaqus. {@link fe2.input.meshes.MeshFiles} is the way in. */
package fe2.input.meshes;
