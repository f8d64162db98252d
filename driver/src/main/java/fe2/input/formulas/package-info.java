/** Laws that the user writes into a case file, as formulas and tables. They can only do arithmetic. */
package fe2.input.formulas;
