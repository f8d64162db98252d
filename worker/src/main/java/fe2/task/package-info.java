/** What Spark ships and runs. Everything here travels through Kryo as flat arrays, so none of it is a record. */
package fe2.task;
