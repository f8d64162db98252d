package fe2.output;

import fe2.base.files.Folder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the files in a folder of results. */
public final class ResultNames {
    public static final String HISTORY = "history.csv";
    public static final String STEPS = "steps.csv";
    public static final String PROFILES = "profiles.csv";
    public static final String MEASUREMENTS = "measured-and-computed.csv";
    public static final String MARKS = "marks.csv";
    public static final String SUMMARY = "summary.json";
    public static final String COLLECTION = "fields.pvd";
    public static final String REPORT = "report.html";

    /** These names, for a folder that is to be locked. */
    public static final Folder.Names ALL = new Folder.Names() {
        @Override
        public boolean isResult(String name) {
            return ResultNames.isResult(name);
        }

        @Override
        public boolean isCheckpoint(String name) {
            return ResultNames.isCheckpoint(name);
        }
    };

    private static final Set<String> FIXED =
            Set.of(HISTORY, STEPS, PROFILES, MEASUREMENTS, MARKS, SUMMARY, COLLECTION, REPORT);
    private static final Pattern NUMBERED = Pattern.compile("(?:fields|fast)-(\\d{6,})(?:-\\d+)?\\.vtu");

    private ResultNames() {}

    /** Returns whether a run may have written a file. No other file is ever replaced or deleted. */
    public static boolean isResult(String name) {
        return FIXED.contains(name)
                || snapshotNumber(name) >= 0
                || isCheckpoint(name)
                || name.matches("rve-\\d+\\.vtu");
    }

    public static String checkpoint(long step) {
        return String.format(Locale.ROOT, "checkpoint-%010d.fe2", step);
    }

    public static boolean isCheckpoint(String name) {
        return name.matches("checkpoint-\\d{10}\\.fe2");
    }

    public static String rve(int material) {
        return "rve-" + (material + 1) + ".vtu";
    }

    public static String snapshot(long number) {
        return String.format(Locale.ROOT, "fields-%06d.vtu", number);
    }

    static String fastField(long snapshot, int probe) {
        return String.format(Locale.ROOT, "fast-%06d-%d.vtu", snapshot, probe + 1);
    }

    /** Returns the number of the snapshot that a file belongs to, or -1. */
    public static long snapshotNumber(String name) {
        Matcher matcher = NUMBERED.matcher(name);
        return matcher.matches() ? Long.parseLong(matcher.group(1)) : -1;
    }
}
