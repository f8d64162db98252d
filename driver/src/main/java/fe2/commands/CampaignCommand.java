package fe2.commands;

import fe2.base.text.Entry;
import fe2.campaign.Key;
import fe2.campaign.Setup;
import fe2.cluster.Cluster;
import fe2.input.CaseSource;
import java.util.List;
import picocli.CommandLine.Mixin;

/** A command that makes many runs, and writes what it has learnt from them into one folder. */
abstract class CampaignCommand extends Subcommand {
    @Mixin
    FolderArguments results = new FolderArguments();

    @Mixin
    private MasterArgument master = new MasterArgument();

    @Mixin
    private MethodArguments method = new MethodArguments();

    Cluster connect() {
        return new Cluster(master.url(), err()::println).connectIfSubmitted();
    }

    /** Warns of the keys that will not vary as their user may expect. */
    Setup setup(CaseSource source, List<Key> varied) {
        Entry tree = source.open().tree();
        varied.forEach(key -> key.warnOfCopies(tree).ifPresent(err()::println));
        return setup(source);
    }

    Setup setup(CaseSource source) {
        return new Setup(source, method.options(master.url()));
    }
}
