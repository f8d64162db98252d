package fe2.base.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * This machine's files under the scheme "flaky", which cannot replace a file in one step, and whose operations a test
 * can fail.
 */
public final class FlakyFileSystem extends RawLocalFileSystem {
    /** Decides whether an operation on a file fails. */
    interface Fault {
        void before(String operation, String name) throws IOException;
    }

    static final Fault NONE = (operation, name) -> {};
    static volatile Fault fault = NONE;

    static String uriOf(java.nio.file.Path folder) {
        System.setProperty("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName());
        return "flaky://" + folder;
    }

    @Override
    public URI getUri() {
        return URI.create("flaky:///");
    }

    @Override
    public String getScheme() {
        return "flaky";
    }

    /** A file that fails while it is written is left with half of its bytes. */
    @Override
    public FSDataOutputStream create(
            Path file, boolean overwrite, int bufferSize, short replication, long blockSize, Progressable progress)
            throws IOException {
        fault.before("create", file.getName());
        java.nio.file.Path target = pathToFile(file).toPath();
        Files.write(
                target,
                new byte[0],
                overwrite ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW,
                StandardOpenOption.TRUNCATE_EXISTING);
        return new FSDataOutputStream(
                new ByteArrayOutputStream() {
                    @Override
                    public void close() throws IOException {
                        Files.write(target, Arrays.copyOf(buf, count / 2));
                        fault.before("write", file.getName());
                        Files.write(target, toByteArray());
                    }
                },
                null);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        fault.before("rename", to.getName());
        return !pathToFile(to).exists() && pathToFile(from).renameTo(pathToFile(to));
    }

    @Override
    public boolean delete(Path file, boolean recursive) throws IOException {
        fault.before("delete", file.getName());
        return super.delete(file, recursive);
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        fault.before("list", folder.getName());
        return super.listStatus(folder);
    }
}
