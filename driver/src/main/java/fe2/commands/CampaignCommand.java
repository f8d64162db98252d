package fe2.commands;

import fe2.campaign.Setup;
import fe2.cluster.Cluster;
import fe2.input.CaseSource;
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

    Setup setup(CaseSource source) {
        return new Setup(source, method.options(master.url()));
    }
}
