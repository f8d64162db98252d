/** The commands. Results go to standard output, and everything else to standard error. */
package fe2.commands;
