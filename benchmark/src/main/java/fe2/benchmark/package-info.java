/** Measures the product from outside, through its own commands. Every ratio has both its sides in one round. */
package fe2.benchmark;
