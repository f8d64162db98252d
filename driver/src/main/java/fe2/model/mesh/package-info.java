/** Macroscale meshes, their element types, and the geometry of single elements. */
package fe2.model.mesh;
