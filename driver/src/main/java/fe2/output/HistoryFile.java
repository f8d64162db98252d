package fe2.output;

import fe2.base.files.Folder;
import fe2.base.files.GrowingFile;
import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes history.csv. Its headings and its cells come from the same gauges. */
public final class HistoryFile implements Resumable, AutoCloseable {
    private final GrowingFile file;
    private final Supplier<List<Gauge>> source;
    private List<Gauge> gauges;

    /** Takes what lists the gauges. It is asked again after a restore, since a resumed run keeps the columns that it has begun. */
    public HistoryFile(Folder folder, Supplier<List<Gauge>> source) {
        this.source = source;
        gauges = source.get();
        file = new GrowingFile(
                folder,
                ResultNames.HISTORY,
                row("time [s]", gauge -> Csv.text(gauge.column().heading())),
                "");
    }

    public void add(double time) {
        file.append(row(Csv.exact(time), Gauge::cell));
    }

    @Override
    public void save(Archive archive) {
        file.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        file.restore(archive);
        gauges = source.get();
    }

    @Override
    public void close() {
        file.close();
    }

    private String row(String first, Function<Gauge, String> cell) {
        return Csv.row(
                Stream.concat(Stream.of(first), gauges.stream().map(cell)).toList());
    }
}
