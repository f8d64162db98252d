/** The choice between vector instructions and plain loops, made once for each JVM. */
package fe2.simd;
