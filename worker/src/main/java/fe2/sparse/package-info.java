/** Cholesky factorization of many matrices with one sparsity pattern: ordering, symbolic analysis and numbers. */
package fe2.sparse;
