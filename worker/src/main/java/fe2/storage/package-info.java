/** What a volume holds and gains: storage, sources, and the reactions that change them. */
package fe2.storage;
