/** What the parts of a run have in common while it lasts: state that can be saved, the clock, and how it fails. */
package fe2.base.state;
