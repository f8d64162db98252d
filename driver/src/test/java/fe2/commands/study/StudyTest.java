package fe2.commands.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    @TempDir
    Path folder;

    @Test
    void theTensorLiesBetweenItsBoundsAndScattersLessInALargerCell() {
        Path file = new Runs(folder).write("case.yaml", Cases.PRISM);
        Runs.Reply reply = Runs.fe2(
                "study", file, "--sizes=50mm,200mm", "--geometries=4", "--variants=9", "--out", folder.resolve("two"));
        Output study = new Output(folder.resolve("two"));

        assertThat(study.text("study.csv")).isEqualTo(reply.out());
        assertThat(study.column("study.csv", "diagonal-mean")[1])
                .isBetween(study.column("study.csv", "harmonic-mean")[1], 1.0);
        // In two dimensions, the scatter falls in proportion to the edge.
        double[] deviation = study.column("study.csv", "diagonal-deviation");
        assertThat(deviation[0] / deviation[1]).isBetween(3.0, 5.5);
        assertThat(study.text("diagonal.svg")).contains("<circle");
        assertThat(Runs.fe2(
                                "study",
                                file,
                                "--sizes=50mm,200mm",
                                "--geometries=4",
                                "--variants=9",
                                "--master=local[1]",
                                "--out",
                                folder.resolve("one"))
                        .out())
                .isEqualTo(reply.out());
    }

    @Test
    void aSavedLatticeGivesTheSameAnswerAndIsNotOverwritten() {
        Path file = new Runs(folder).write("case.yaml", Cases.PRISM);
        JsonObject generated =
                Runs.fe2("rve", file, "--at=pressure=1 MPa", "--save", folder).json();

        assertThat(Runs.fe2(
                                "rve",
                                file,
                                "--at=pressure=1 MPa",
                                "--set=materials.concrete.rve={cell: [60 mm, 60 mm], nodes: nodes.csv, conduits: conduits.csv}")
                        .json())
                .isEqualTo(generated);
        assertThat(Runs.fe2("rve", file, "--save", folder).err()).contains("nodes.csv is already there");
    }
}
