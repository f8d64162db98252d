package fe2.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;

/** Asks the Vector API for its width. Only loaded when that module is present. */
final class VectorWidth {
    private VectorWidth() {}

    static int lanes() {
        // Without a fused multiply-add in hardware, Java emulates it with BigDecimal.
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        boolean fused =
                vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        return fused ? DoubleVector.SPECIES_PREFERRED.length() : 1;
    }
}
