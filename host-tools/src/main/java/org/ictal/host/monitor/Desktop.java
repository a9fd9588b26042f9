package org.ictal.host.monitor;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.stream.Stream;

/** The user's browser. A headless Java has no {@code java.awt.Desktop}, so this asks the system's own opener. */
public final class Desktop {
    private Desktop() {}

    /** False if there is no desktop, or no way to ask it. */
    public static boolean browse(URI address) {
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        if (!mac && Stream.of("DISPLAY", "WAYLAND_DISPLAY").allMatch(name -> System.getenv(name) == null)) {
            return false;
        }
        try {
            new ProcessBuilder(mac ? "open" : "xdg-open", address.toString())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException noOpener) {
            return false;
        }
    }
}
