package fe2.task;

import fe2.formula.Program;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.Shortcuts;
import fe2.rve.StateBox;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.MemoryRve;
import fe2.storage.StorageLaw;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction2;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractFunction2;

/**
 * The functions that Spark runs on a partition. They are classes, not lambdas, because Spark spends milliseconds of
 * every job on reading the bytecode behind a lambda.
 */
public final class Tasks {
    private Tasks() {}

    /** Returns every class that Kryo carries. They are also serializable, for a caller's context that does without Kryo. */
    public static Class<?>[] kryoClasses() {
        return new Class<?>[] {
            Catalogue.class,
            RveProblem.class,
            RveProblem[].class,
            Network.class,
            Program.class,
            MemoryRve.class,
            MemoryRve[].class,
            StorageLaw.class,
            Batch[].class,
            Batch[][].class,
            Parcel.class,
            Parcel[].class,
            FluxBatch.class,
            MemoryBatch.class,
            PointStates.class,
            Shortcuts.class,
            StateBox.class,
            StateBox[].class,
            PointFluxes.class,
            Exposure.class,
            Exposure[].class,
            Contents.class,
            Outcome.class,
            Outcome[].class,
            Resident.class,
            Resident[].class,
            TaskResult.class,
            double[][].class,
            byte[][].class,
            Object[].class
        };
    }

    /** What a task does with one partition. */
    public interface Partition extends Serializable {
        List<Outcome> run(scala.collection.Iterator<Object> items);
    }

    /** Gives each partition of a job to its own function. */
    public static final class ByPartition
            extends AbstractFunction2<TaskContext, scala.collection.Iterator<Object>, TaskResult>
            implements Serializable {
        private final Partition[] functions;

        public ByPartition(List<Partition> functions) {
            this.functions = functions.toArray(Partition[]::new);
        }

        @Override
        public TaskResult apply(TaskContext context, scala.collection.Iterator<Object> items) {
            return new TaskResult(functions[context.partitionId()].run(items));
        }
    }

    /** Runs a parcel of batches that have no state. */
    public static final class Solve implements Partition {
        private final Broadcast<Catalogue> catalogue;

        public Solve(Broadcast<Catalogue> catalogue) {
            this.catalogue = catalogue;
        }

        @Override
        public List<Outcome> run(scala.collection.Iterator<Object> parcel) {
            Catalogue rves = catalogue.value();
            return Arrays.stream(((Parcel) parcel.next()).batches())
                    .map(batch -> batch.run(rves, Batch.NO_STATE).outcome())
                    .toList();
        }
    }

    /** Makes the next version of a partition's states. The earlier version stays as it is. */
    public static final class Advance implements FlatMapFunction2<Iterator<Resident>, Iterator<Parcel>, Resident> {
        private final Broadcast<Catalogue> catalogue;
        private @Nullable Broadcast<Batch[][]> shelved;

        public Advance(Broadcast<Catalogue> catalogue) {
            this.catalogue = catalogue;
        }

        /**
         * Every task carries the parcels of all earlier versions, in case Spark must make those again. This moves their
         * batches into a broadcast instead, which an executor only fetches if it comes to that.
         */
        public void shelve(List<Parcel> parcels, JavaSparkContext spark) {
            shelved = spark.broadcast(parcels.stream().map(Parcel::unpack).toArray(Batch[][]::new));
        }

        @Override
        public Iterator<Resident> call(Iterator<Resident> residents, Iterator<Parcel> parcels) {
            Parcel parcel = parcels.next();
            Map<Integer, double[]> states = new HashMap<>();
            residents.forEachRemaining(resident -> states.put(resident.id(), resident.state()));
            Catalogue rves = catalogue.value();
            return Arrays.stream(shelved == null ? parcel.batches() : shelved.value()[parcel.number()])
                    .map(batch -> batch.run(
                            rves,
                            Objects.requireNonNull(
                                    states.get(batch.id()), "the batch's state is in another partition")))
                    .iterator();
        }
    }

    /** Sends back the outcomes of a version, without its states. */
    public static final class Report implements Partition {
        @Override
        public List<Outcome> run(scala.collection.Iterator<Object> residents) {
            List<Outcome> outcomes = new ArrayList<>();
            while (residents.hasNext()) {
                outcomes.add(((Resident) residents.next()).outcome());
            }
            return outcomes;
        }
    }
}
