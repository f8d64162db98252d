package fe2.input;

import fe2.base.text.InputException;
import fe2.base.text.InputFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a case is read from, in a form that can be sent to an executor.
 *
 * @param assignments changes such as "time.end=2 days"
 * @param held the content of files that travel with it
 */
public record CaseSource(String name, List<String> assignments, List<String> lawJars, Map<String, byte[]> held)
        implements Serializable {
    public CaseSource {
        assignments = List.copyOf(assignments);
        lawJars = List.copyOf(lawJars);
        held = Map.copyOf(held);
    }

    public CaseFile open() {
        return new CaseFile(InputFile.of(name, held, false), assignments, lawJars);
    }

    public CaseSource with(List<String> more) {
        return new CaseSource(
                name, Stream.concat(assignments.stream(), more.stream()).toList(), lawJars, held);
    }

    /**
     * Returns this source with every file that it needs under any of some further changes. Changes that cannot be read are passed over,
     * unless that is all of them.
     */
    public CaseSource packed(List<List<String>> variants) {
        Map<String, byte[]> files = new HashMap<>(held);
        List<InputException> errors = new ArrayList<>();
        for (List<String> variant : variants) {
            try {
                new CaseFile(InputFile.of(name, files, true), with(variant).assignments, lawJars).read();
            } catch (InputException error) {
                errors.add(error);
            }
        }
        if (errors.size() == variants.size()) {
            throw errors.get(0);
        }
        return new CaseSource(name, assignments, lawJars, files);
    }
}
