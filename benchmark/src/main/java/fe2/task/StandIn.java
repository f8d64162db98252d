package fe2.task;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import fe2.rve.EmulatedExecutor;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.Shortcuts;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Lets two cores stand in for hundreds. As Spark's Kryo registrator, it swaps each batch that reaches an executor for
 * one that answers with a fixed tensor, and then sleeps for the time that its RVEs take. The driver and all messages
 * are the product's own. The system properties fe2.stand-in.tensor and fe2.stand-in.seconds give that tensor and the
 * time of one solve. The tensor is scaled by a point's last input over fe2.stand-in.input, so that the driver has
 * something to solve when a crack opens.
 *
 * <p>Every four threads stand for an executor, which also sleeps for the anchors that it lacks: fe2.stand-in.anchor seconds for each.
 */
public final class StandIn implements KryoRegistrator {
    private static final class Sleeping extends Batch {
        private static final double[] TENSOR = Stream.of(
                        System.getProperty("fe2.stand-in.tensor").split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        private static final double SECONDS = Double.parseDouble(System.getProperty("fe2.stand-in.seconds"));

        private static final double INPUT = Double.parseDouble(System.getProperty("fe2.stand-in.input"));

        private static final double ANCHOR = Double.parseDouble(System.getProperty("fe2.stand-in.anchor"));
        private static final int CORES_EACH = 4;
        private static final AtomicInteger THREADS = new AtomicInteger();
        private static final Map<Integer, EmulatedExecutor> EXECUTORS = new ConcurrentHashMap<>();
        private static final ThreadLocal<EmulatedExecutor> EXECUTOR = ThreadLocal.withInitial(() ->
                EXECUTORS.computeIfAbsent(THREADS.getAndIncrement() / CORES_EACH, number -> new EmulatedExecutor()));

        /** When the last batch of a task was due to end. */
        private record Due(long task, long time) {}

        private static final ThreadLocal<Due> DUE = ThreadLocal.withInitial(() -> new Due(-1, 0));

        private final PointStates states;
        private final Shortcuts shortcuts;

        Sleeping(FluxBatch batch) {
            super(batch.id());
            states = batch.states;
            shortcuts = batch.shortcuts;
        }

        @Override
        public Resident run(Catalogue catalogue, double[] state) {
            // A thread that woke late, because these two cores were busy, makes up for that in the next batch of its
            // task.
            Due last = DUE.get();
            long task = TaskContext.get().taskAttemptId();
            long start = last.task == task ? last.time : System.nanoTime();
            PointFluxes fluxes = new PointFluxes(states.fields(), states.count());
            for (int point = 0; point < states.count(); point++) {
                fluxes.setLinear(
                        point,
                        states,
                        states.inputs() == 0 ? 1 : states.input(point, states.inputs() - 1) / INPUT,
                        TENSOR);
            }
            long end = start
                    + (long) (1e9
                            * (SECONDS * states.count()
                                    + ANCHOR * EXECUTOR.get().anchorsFor(shortcuts)));
            while (System.nanoTime() < end) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            DUE.set(new Due(task, end));
            return new Resident(NO_STATE, new Outcome(id(), fluxes, states.count(), end - start));
        }
    }

    @Override
    public void registerClasses(Kryo kryo) {
        kryo.register(FluxBatch.class, new FieldSerializer<Batch>(kryo, FluxBatch.class) {
            @Override
            public Batch read(Kryo own, Input input, Class<Batch> type) {
                return new Sleeping((FluxBatch) super.read(own, input, type));
            }
        });
    }
}
