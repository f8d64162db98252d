/** Checkpoints from which a run resumes: their format, their rotation, and the case that they belong to. */
package fe2.output.checkpoint;
