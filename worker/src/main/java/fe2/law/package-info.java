/** Constitutive laws, one file each. A law is a set of formulas, and knows nothing of how they are evaluated. */
package fe2.law;
