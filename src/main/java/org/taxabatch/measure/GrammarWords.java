package org.taxabatch.measure;

import java.util.Set;

/** Words that several parts of the grammar know, in lower case. */
final class GrammarWords {
    static final Set<String> ABOUT = of("about ca c cca circa circ approx approximately appr around roughly nearly"
            + " almost circiter env environ etwa ~ ≈ ±");
    /** These introduce an extreme: {@code 8–10, rarely 12 µm}. */
    static final Set<String> RARELY =
            of("rarely seldom occasionally sometimes exceptionally infrequently even raro rarius interdum");
    /** These introduce the commonest size within a range: {@code 8–12, mostly 10 µm}. */
    static final Set<String> MOSTLY = of("mostly usually commonly generally typically often mainly plerumque");

    static final Set<String> MEAN = of("mean means av ave aver avg avr average averages averaging averaged x\u0304"
            + " x\u0305 \u0304x x¯ xm xav xmr xmm \u1E8B");
    static final Set<String> TIME = of("d day days h hr hour hours wk wks week weeks mo month months year years yr");
    static final Set<String> DEVIATION = of("sd std stdev σ se deviation");

    private GrammarWords() {}

    static Set<String> of(String spaced) {
        return Set.of(spaced.split(" ", -1));
    }
}
