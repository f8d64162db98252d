package fe2.simd;

import java.util.Optional;

/**
 * How the numerical loops run. Each loop has a plain version, which states the algorithm, and a vector version
 * that runs it on several problems at once, one in each lane.
 */
public enum Kernel {
    PLAIN,
    VECTOR;

    private static final int VECTOR_LANES =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? VectorWidth.lanes() : 0;

    /** Returns the fastest kernel that this JVM can run, unless the property {@code fe2.kernel} is "plain". */
    public static Kernel preferred() {
        return obstacle().isPresent() ? PLAIN : VECTOR;
    }

    /** Returns the reason why this JVM does not use the vector kernel, if it does not. */
    public static Optional<String> obstacle() {
        if ("plain".equals(System.getProperty("fe2.kernel"))) {
            return Optional.of("the property fe2.kernel asks for it");
        }
        if (VECTOR_LANES == 0) {
            return Optional.of("Java was started without --add-modules=jdk.incubator.vector");
        }
        return VECTOR_LANES < 2 ? Optional.of("the processor has no vector multiply-add") : Optional.empty();
    }

    /** Returns how many problems are stored side by side. */
    public int lanes() {
        return this == VECTOR ? VECTOR_LANES : 1;
    }

    public String description() {
        return this == VECTOR
                ? "vector, " + lanes() + " lanes"
                : "plain" + obstacle().map(reason -> ", because " + reason).orElse("");
    }
}
