package org.ictal.host.page;

import java.util.List;
import org.ictal.core.signal.Scalp;

/** A {@link Scalp} as pages are given it. */
public record Head(List<Site> sites, boolean anatomical) {
    public record Site(String label, double x, double y) {}

    public static Head of(List<String> channels) {
        Scalp scalp = Scalp.of(channels);
        return new Head(
                scalp.sites().stream()
                        .map(site -> new Site(site.label(), site.x(), site.y()))
                        .toList(),
                scalp.anatomical());
    }
}
