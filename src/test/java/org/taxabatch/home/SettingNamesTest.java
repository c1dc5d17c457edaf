package org.taxabatch.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SettingNamesTest {
    @Test
    void aMisspeltNameIsToldFromTheRightOnes() {
        assertThat(SettingNames.complaints(List.of(
                        "TAXABATCH_AUTORESTART",
                        "TAXABATCH_ROOT",
                        "TAXABATCH_ROOTS",
                        "PATH",
                        "TAXABATCH_ENDPOINT_LAB_URL",
                        "TAXABATCH_SERVICE_HOST",
                        "TAXABATCH_PORT_8080_TCP_ADDR")))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("TAXABATCH_AUTORESTART ")
                                .endsWith("TAXABATCH_AUTO_RESTART."),
                        second ->
                                assertThat(second).startsWith("TAXABATCH_ROOT ").endsWith("TAXABATCH_ROOTS."));
    }
}
