/** Many runs of one case: what a fit, a sweep and a study of convergence have in common. */
package fe2.campaign;
