/** VTK's XML files, as other programs write them. */
package fe2.input.vtk;
