/** Where files lie, on this machine or at a Hadoop URI, and how results are written so that a crash loses none. */
package fe2.base.files;
