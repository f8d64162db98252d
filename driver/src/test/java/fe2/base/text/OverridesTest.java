package fe2.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class OverridesTest {
    private final Entry tree = Yaml.argument(
            "{faces: {a: &air {film: &h 8}, b: *air, c: {film: 8}, d: {held: 1}}, lifts: [{film: *h}, {film: 3}]}",
            "case",
            new Place("case"));

    @Test
    void aStarChangesOnlyWhatHasTheRestOfThePath() {
        Entry changed = Overrides.apply(tree, "faces.*.film=5");

        assertThat(changed.get("faces").children())
                .extracting(face -> face.find("film").map(Entry::scalar).orElse("none"))
                .containsExactly("5", "5", "5", "none");
        assertThat(Overrides.apply(tree, "lifts.*.film=5").get("lifts").children())
                .extracting(lift -> lift.get("film").scalar())
                .containsExactly("5", "5");
    }

    @Test
    void aStarThatMeetsNothingIsRefused() {
        assertThatThrownBy(() -> Overrides.apply(tree, "faces.*.flim=5"))
                .hasMessageContaining("the case has no such key");
    }

    @Test
    void aliasesAreCopiesButEqualValuesAreNot() {
        assertThat(Overrides.copies(tree, "faces.a.film")).containsExactly("faces.b.film", "lifts.0.film");
        assertThat(Overrides.copies(tree, "faces.B")).containsExactly("faces.a");
        assertThat(Overrides.copies(tree, "faces.*.film")).containsExactly("lifts.0.film");
        assertThat(Overrides.copies(tree, "faces.c.film")).isEmpty();
    }
}
