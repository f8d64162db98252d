/** A validated, immutable case in SI. */
package fe2.model;
