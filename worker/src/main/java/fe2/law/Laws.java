package fe2.law;

import java.util.List;

/** The built-in laws. */
public final class Laws {
    private Laws() {}

    public static List<Law> builtIn() {
        return List.of(new Darcy(), new VanGenuchten(), new Forchheimer(), new Richards(), new Fourier(), new Htc());
    }
}
