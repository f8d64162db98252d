package fe2.campaign.fit;

import fe2.base.text.Entry;
import fe2.base.text.InputFile;
import fe2.base.text.Yaml;
import fe2.input.CaseFile;
import fe2.output.Json;
import java.util.Locale;
import java.util.Set;

/** Writes a case as it was understood, so that it runs from any folder. */
final class FittedCase {
    private static final Set<String> FILE_KEYS = Set.of("file", "csv", "nodes", "conduits");

    private FittedCase() {}

    /** Takes a case that has been read. */
    static String text(CaseFile file) {
        return "# A case with the values that fe2 fit has found. fit.json beside it has their deviations.\n"
                + Yaml.write(Json.tree(anchored(file.tree(), file.file())), false);
    }

    /** Gives each file that the case has read by its whole path. */
    private static Entry anchored(Entry entry, InputFile file) {
        boolean namesFile = FILE_KEYS.contains(entry.name().toLowerCase(Locale.ROOT))
                && file.checksums().containsKey(entry.scalar());
        return new Entry(
                entry.name(),
                entry.place(),
                entry.form(),
                namesFile ? file.sibling(entry).location().uri().replaceFirst("^file:(?=/[^/])", "") : entry.scalar(),
                entry.children().stream().map(child -> anchored(child, file)).toList());
    }
}
