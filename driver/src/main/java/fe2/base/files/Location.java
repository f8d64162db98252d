package fe2.base.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A file or folder: a path on this machine, or a URI of any file system that Hadoop knows. */
public sealed interface Location permits LocalLocation, HadoopLocation {
    /** A scheme has at least two letters; one letter is a drive. */
    Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

    static Location of(String name) {
        return URI_START.matcher(name).lookingAt() ? HadoopLocation.of(name) : new LocalLocation(Path.of(name));
    }

    /** Returns the cause of a failed file operation in words. */
    static String reason(Exception failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return reason == null ? failure.toString() : reason.lines().findFirst().orElse("");
    }

    /** Returns the file with a name that is relative to this file's folder, absolute, or a URI. */
    Location sibling(String name);

    Location child(String name);

    /** Returns the last part of the path. */
    String fileName();

    /** Returns an absolute URI, which names the same place for the executors. */
    String uri();

    long size() throws IOException;

    InputStream open() throws IOException;

    /** Replaces this file, so that it is never half written. */
    void replace(Folder.Content content) throws IOException;

    /** Returns the names in this folder; none if it does not exist. */
    List<String> list() throws IOException;
}
