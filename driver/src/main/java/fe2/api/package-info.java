/**
 * Runs cases from a Java program: an {@link fe2.api.Fe2} runs an {@link fe2.api.Fe2Case}, and gives {@link fe2.api.Fe2Results}. Only
 * this package, {@code fe2.law} and {@code fe2.formula} stay the same from release to release.
 */
package fe2.api;
