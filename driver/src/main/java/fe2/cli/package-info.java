/** The entry point. */
package fe2.cli;
