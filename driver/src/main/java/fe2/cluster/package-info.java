/** The Spark jobs, and the RVE state that lives on the executors. */
package fe2.cluster;
