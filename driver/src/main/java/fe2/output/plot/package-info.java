/** Line charts as SVG. They are drawn here, because Java's chart libraries need fonts that servers often lack. */
package fe2.output.plot;
