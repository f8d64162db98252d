package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.input.formulas.FormulaLaw;
import fe2.law.Law;
import fe2.law.Laws;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Reads a material's law: the name of one that is built in or comes from a jar, or formulas. */
final class LawReader {
    private final Map<String, Law> laws = new LinkedHashMap<>();

    LawReader(List<InputFile> jars) {
        Laws.builtIn().forEach(law -> laws.put(law.name(), law));
        jars.forEach(this::load);
    }

    Law read(Entry material) {
        Entry entry = material.allow(MaterialReader.GRAMMAR).get("law");
        return entry.isMap() ? FormulaLaw.read(entry) : Objects.requireNonNull(laws.get(entry.choice(laws.keySet())));
    }

    /** The loader stays open for as long as the laws are used, which is until the program ends. */
    private void load(InputFile jar) {
        Place place = new Place(jar.name());
        try {
            Path copy = Files.createTempFile("fe2-laws", ".jar");
            copy.toFile().deleteOnExit();
            Files.write(copy, jar.bytes(InputFile.LARGEST_DATA));
            int before = laws.size();
            for (Law law : ServiceLoader.load(
                    Law.class, new URLClassLoader(new URL[] {copy.toUri().toURL()}, Law.class.getClassLoader()))) {
                if (laws.putIfAbsent(law.name(), law) != null) {
                    throw place.error("there is already a law named " + Names.quoted(law.name()));
                }
            }
            if (laws.size() == before) {
                throw place.error("this jar names no law in META-INF/services/fe2.law.Law");
            }
        } catch (IOException | ServiceConfigurationError | LinkageError e) {
            throw place.error("its laws cannot be loaded: " + e.getMessage());
        }
    }
}
