/**
 * Arithmetic as data. A law is written once as a {@link fe2.formula.Formula}; its derivatives, its separability and
 * its vectorized evaluation all follow from that.
 */
package fe2.formula;
