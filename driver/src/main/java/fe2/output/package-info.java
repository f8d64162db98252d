/** Results: tables, files for ParaView and the summary. */
package fe2.output;
