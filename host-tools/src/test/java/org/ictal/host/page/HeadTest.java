package org.ictal.host.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadTest {
    /** The 10-20 system's own fractions: its ring is at 80% of the way out, and F7 is 54 degrees round it. */
    @ParameterizedTest
    @CsvSource({"Cz,0,0", "Fz,0,0.4", "T3,-0.8,0", "C4,0.4,0", "F7,-0.647,0.470", "O2,0.247,-0.761", "Cz-Pz,0,-0.2"})
    void placesElectrodesWithLeftOnTheLeftAndTheNoseUp(String label, double x, double y) {
        Head.Site site = Head.of(List.of(label)).sites().get(0);

        assertThat(new double[] {site.x(), site.y()}).containsExactly(new double[] {x, y}, within(0.001));
    }

    @Test
    void claimsNoAnatomyForPlainLabels() {
        assertThat(Head.of(List.of("T7", "channel 2")).anatomical()).isFalse();
    }

    @Test
    void setsAPairApartFromItsReverse() {
        List<Head.Site> sites = Head.of(List.of("T7-P7", "P7-T7")).sites();

        assertThat(sites.get(0).y() - sites.get(1).y()).isGreaterThan(0.1);
    }
}
