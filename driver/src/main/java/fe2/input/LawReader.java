package fe2.input;

import fe2.law.Law;
import fe2.law.Laws;
import fe2.text.Entry;
import fe2.text.InputFile;
import java.util.List;

/** Reads a material's law. */
final class LawReader {
    private LawReader() {}

    @SuppressWarnings("UnusedVariable")
    static Law read(Entry material, InputFile file) {
        Entry entry = material.allow(MaterialReader.KEYS, "key").get("law");
        List<String> names = Laws.builtIn().stream().map(Law::name).toList();
        return Laws.builtIn().get(names.indexOf(entry.choice(names)));
    }
}
