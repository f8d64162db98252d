/** The boundary conditions, one file each: its keys, how it is read, and its physics. */
package fe2.model.conditions;
