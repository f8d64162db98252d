/** report.html: one file that needs no network, made from the files of a run alone. */
package fe2.output.report;
