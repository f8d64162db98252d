package fe2.commands;

import fe2.base.files.Folder;
import fe2.campaign.converge.Convergence;
import fe2.campaign.converge.ErrorEstimates;
import fe2.cluster.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Estimates the errors of a case. */
@Command(
        name = "converge",
        description = "Reruns a case on a finer mesh, with shorter steps and with other RVEs. Prints as JSON"
                + " how much each moves the probes and the peaks, and writes a report.",
        footer = {"%nExample:", "  fe2 converge weir.yaml --out weir-errors"})
final class ConvergeCommand extends CampaignCommand {
    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Override
    public Integer call() {
        try (Cluster cluster = connect()) {
            Convergence study = new Convergence(setup(arguments.source()));
            try (Folder folder = results.lock(arguments.name, "converge", false, Convergence.FILES)) {
                ErrorEstimates estimates = study.run(cluster, folder.location(), err()::println);
                estimates.warnings().forEach(err()::println);
                out().print(estimates.write(folder));
                err().println("The figures and the report are in " + folder.location());
                return estimates.isComplete() ? 0 : Commands.FAILED;
            }
        }
    }
}
