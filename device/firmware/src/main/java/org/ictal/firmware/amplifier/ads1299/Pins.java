package org.ictal.firmware.amplifier.ads1299;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.Digital;
import java.io.IOException;
import java.util.function.Function;

/** Pi4J's gpiod cannot open a pin a second time, so pins stay with the context between connections. */
final class Pins {
    private Pins() {}

    /** Returns the amplifier's pin, calling {@code create} with its identifier if it is not yet open. */
    static <T extends Digital<T, ?, ?>> T open(Context context, int pin, Function<String, T> create)
            throws IOException {
        String id = "ads1299-gpio-" + pin;
        try {
            return context.hasIO(id) ? context.io(id) : create.apply(id);
        } catch (RuntimeException failure) {
            throw new IOException(
                    "the amplifier's pin, GPIO " + pin + ", cannot be opened. Check that no other setting or"
                            + " program uses it, and that this user is in the group gpio.",
                    failure);
        }
    }
}
