package org.ictal.core.connectivity;

import java.util.function.Supplier;
import org.ictal.core.signal.Window;
import org.jspecify.annotations.Nullable;

/** Working that several graphs need. It is sized if one asks for it, and loaded once a window and signal. */
final class Shared<T> {
    private static final int NONE = -1;

    @FunctionalInterface
    interface Loader<T> {
        void load(T working, float[][] signal, int rows);
    }

    private final Supplier<T> maker;
    private final Loader<T> loader;
    private @Nullable T working;
    private int loadedSignal = NONE;

    Shared(Supplier<T> maker, Loader<T> loader) {
        this.maker = maker;
        this.loader = loader;
    }

    T get() {
        if (working == null) {
            working = maker.get();
        }
        return working;
    }

    void forget() {
        loadedSignal = NONE;
    }

    void load(Window window, int signal) {
        if (loadedSignal != signal) {
            loadedSignal = signal;
            loader.load(get(), window.band(signal), window.rows());
        }
    }
}
