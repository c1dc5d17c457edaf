package org.taxabatch.extract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagsTest {
    /** A slash stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pileus red and dry.//Stipe white (rarely grey).                 |
            Pileus ruber et siccus.//Pileus red and dry.                    |
            Colonies on MEA grey and flat.//Colonies on PDA white and flat. |
            Pileus red and dry./Mycena altera (Fr.) Quél. is larger.        |
            Pileus red and dry.//Pileus white and viscid.                   | merged
            Description: Cap red./Description: Cap white.                   | merged
            Cap red./Mycena altera (Fr.) Quél./Gills white.                 | merged
            Pileus red. Spores 8–10 ×                                       | cut-short
            red and dry. Spores white.                                      | cut-short
            """)
    void flagsADescriptionThatRestartsOrBreaksOff(String description, String flag) {
        assertThat(String.join(",", Flags.of(description.replace('/', '\n') + "\n")))
                .isEqualTo(flag == null ? "" : flag);
    }
}
