/** Questions about RVEs alone: one solve, the speed of many, and statistics over sizes. */
package fe2.commands.study;
