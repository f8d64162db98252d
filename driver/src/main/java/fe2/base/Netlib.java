package fe2.base;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Loads the two netlib libraries once, and without their notes about which implementation they found. */
public final class Netlib {
    /** Held, because the logging system forgets the level of a logger that nothing refers to. */
    private static final List<Logger> LOGGERS =
            List.of(Logger.getLogger("dev.ludovic.netlib"), Logger.getLogger("com.github.fommil"));

    private Netlib() {}

    /** Makes MTJ use the Java BLAS and LAPACK: the natives of its netlib-java no longer load. */
    public static void configure() {
        LOGGERS.forEach(logger -> logger.setLevel(Level.OFF));
        System.setProperty("com.github.fommil.netlib.BLAS", "com.github.fommil.netlib.F2jBLAS");
        System.setProperty("com.github.fommil.netlib.LAPACK", "com.github.fommil.netlib.F2jLAPACK");
    }

    /** Returns the system's LAPACK if there is one, else one in Java. */
    public static synchronized LAPACK lapack() {
        configure();
        return LAPACK.getInstance();
    }
}
