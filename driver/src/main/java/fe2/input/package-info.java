/** Text to a validated, immutable case in SI. Each reader knows one section of the case file, or one format. */
package fe2.input;
