/** Users' files as text: decoding, YAML trees, tables, numbers and units, each with its file and line for errors. */
package fe2.base.text;
