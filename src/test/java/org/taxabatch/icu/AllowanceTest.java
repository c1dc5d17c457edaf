package org.taxabatch.icu;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class AllowanceTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void loadingAScriptsTablesDoesNotCountButSteadyWorkDoes() {
        Allowance allowance = Allowance.forText(2);
        long loaded = System.nanoTime() + 20 * SECOND;
        allowance.checkTime(loaded);

        assertThatThrownBy(() -> {
                    for (long now = loaded; now < loaded + 6 * SECOND; now += SECOND / 10) {
                        allowance.checkTime(now);
                    }
                })
                .hasMessageContaining("too long");
    }
}
