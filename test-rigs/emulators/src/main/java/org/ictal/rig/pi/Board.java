package org.ictal.rig.pi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.ictal.rig.ads1299.Ads1299;
import org.ictal.rig.ads1299.DatasheetViolation;
import org.ictal.rig.analog.FrontEnd;
import org.ictal.rig.analog.Inputs;

/** A hat's chips on their shared clock and data lines. Guarded by the Pi's lock. */
final class Board {
    private record Seat(Hat.Socket socket, Ads1299 chip, Pin ready, BooleanSupplier ownsInputs) {}

    private final FrontEnd frontEnd;
    private final Seat[] seats;
    private final List<DatasheetViolation> violations = new ArrayList<>();
    private boolean ended;
    private boolean removed;

    Board(Hat hat, Inputs inputs, IntFunction<Pin> pins) {
        seats = new Seat[hat.sockets().size()];
        frontEnd = new FrontEnd(inputs, seats.length * Ads1299.CHANNELS);
        for (int i = 0; i < seats.length; i++) {
            int index = i;
            Hat.Socket socket = hat.sockets().get(i);
            Ads1299 chip = new Ads1299(new Ads1299.Wiring(
                    frontEnd, i * Ads1299.CHANNELS, hat.referenceOnSrb1(), this::end, this::violate));
            // The first chip moves the signal on and the others take its latest sample.
            seats[i] =
                    new Seat(socket, chip, pins.apply(socket.readyPin()), () -> index == 0 || !chip(0).isConverting());
        }
    }

    FrontEnd frontEnd() {
        return frontEnd;
    }

    Ads1299 chip(int index) {
        return seats[index].chip();
    }

    private void end() {
        ended = true;
    }

    boolean hasEnded() {
        return ended;
    }

    List<DatasheetViolation> violations() {
        return List.copyOf(violations);
    }

    void violate(String rule) {
        DatasheetViolation violation = new DatasheetViolation(rule);
        violations.add(violation);
        throw violation;
    }

    void remove(boolean isRemoved, long nanos) {
        if (isRemoved != removed) {
            removed = isRemoved;
            for (Seat seat : seats) {
                seat.chip().brownOut();
            }
            showReady(nanos);
        }
    }

    long nextEventNanos() {
        long next = Long.MAX_VALUE;
        for (Seat seat : seats) {
            next = Math.min(next, seat.chip().nextEventNanos());
        }
        return next;
    }

    void fire(long nanos) {
        for (Seat seat : seats) {
            if (seat.chip().nextEventNanos() <= nanos) {
                seat.chip().fire(seat.ownsInputs());
            }
        }
        showReady(nanos);
    }

    void selectByPin(int pin, boolean low, long nanos) {
        for (Seat seat : seats) {
            if (seat.socket().selectPin() == pin) {
                seat.chip().select(low, nanos);
            }
        }
    }

    void selectByController(int spiChannel, boolean low, long nanos) {
        for (Seat seat : seats) {
            if (seat.socket().selectPin() == Hat.CONTROLLER_SELECT
                    && seat.socket().spiChannel() == spiChannel) {
                seat.chip().select(low, nanos);
            }
        }
    }

    int exchange(int input, long startNanos, long endNanos) {
        if (removed) {
            return 0;
        }
        int selected = 0;
        int biasDrivers = 0;
        int output = 0;
        for (Seat seat : seats) {
            Ads1299 chip = seat.chip();
            if (chip.isSelected() && ++selected > 1) {
                violate("two chips were selected at once");
            }
            output |= chip.exchange(input, startNanos, endNanos);
            if (chip.isConverting() && chip.drivesBias() && ++biasDrivers > 1) {
                violate("two chips are converting with their bias amplifiers on (CONFIG3 bit 2)");
            }
        }
        showReady(startNanos);
        return output;
    }

    private void showReady(long nanos) {
        for (Seat seat : seats) {
            seat.ready().set(!seat.chip().isReady(), nanos);
        }
    }
}
