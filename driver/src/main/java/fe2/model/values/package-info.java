/** Values in time and space. */
package fe2.model.values;
