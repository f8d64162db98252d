package fe2.task;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import fe2.input.CaseFile;
import fe2.law.Field;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.sparse.Ordering;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Lets two cores stand in for hundreds. As Spark's Kryo registrator, it swaps each batch that reaches an executor for
 * one that solves a tiny RVE and then sleeps for the time that the true one takes. The driver and all messages are the
 * product's own.
 *
 * <p>The system property fe2.stand-in names a file of properties: the case, the field, the changes to the case that
 * make its RVE tiny, and the seconds of one true solve.
 */
public final class StandIn implements KryoRegistrator {
    /** It is made once in each executor, when the first batch runs. */
    private static final class Tiny {
        static final Properties SETTINGS = settings();
        static final Catalogue CATALOGUE = catalogue();
        static final double SECONDS = Double.parseDouble(setting("seconds"));

        private static Properties settings() {
            Properties settings = new Properties();
            try (Reader in = Files.newBufferedReader(Path.of(System.getProperty("fe2.stand-in")))) {
                settings.load(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return settings;
        }

        private static String setting(String name) {
            return Objects.requireNonNull(SETTINGS.getProperty(name));
        }

        private static Catalogue catalogue() {
            Field field = Field.valueOf(setting("field"));
            Rve rve = new CaseFile(setting("case"), setting("changes").lines().toList())
                    .materials().stream()
                            .map(Material::rve)
                            .filter(own -> !own.isContinuum())
                            .findFirst()
                            .orElseThrow();
            return new Catalogue(
                    List.of(rve.problem(field, new Network(rve.lattice(), Ordering.Effort.QUICK))), List.of());
        }
    }

    private static final class Sleeping extends Batch {
        private final Batch batch;

        Sleeping(Batch batch) {
            super(batch.id());
            this.batch = batch;
        }

        @Override
        public Resident run(Catalogue unused, double[] state) {
            Catalogue tiny = Tiny.CATALOGUE;
            long start = System.nanoTime();
            Resident done = batch.run(tiny, state);
            PointFluxes fluxes = done.outcome().fluxes();
            long end = start + (long) (1e9 * Tiny.SECONDS * fluxes.count());
            while (System.nanoTime() < end) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            return new Resident(
                    done.state(),
                    new Outcome(id(), fluxes, done.outcome().factorizations(), System.nanoTime() - start));
        }
    }

    @Override
    public void registerClasses(Kryo kryo) {
        kryo.register(FluxBatch.class, new FieldSerializer<Batch>(kryo, FluxBatch.class) {
            @Override
            public Batch read(Kryo own, Input input, Class<Batch> type) {
                return new Sleeping(super.read(own, input, type));
            }
        });
    }
}
