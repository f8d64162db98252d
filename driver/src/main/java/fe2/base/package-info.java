/** What every layer needs: files, text with its places, and the state of a run. */
package fe2.base;
