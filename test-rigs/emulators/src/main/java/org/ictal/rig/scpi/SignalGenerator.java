package org.ictal.rig.scpi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.analog.Sinc3;

/** The instrument, with no link and no clock: its time is that of the amplifier it feeds. Thread-safe. */
public final class SignalGenerator {
    /** The relay of input 1. A closed relay joins an input to the attenuator, an open one to the reference. */
    public static final int FIRST_RELAY = 101;

    private static final int RELAYS = 16;
    private static final int ERROR_QUEUE_LENGTH = 20;
    private static final double MICROVOLTS_PER_VOLT = 1e6;
    private static final double INPUT_NOISE_MICROVOLTS = 0.14;

    private final double attenuation;
    private final Queue<String> errors = new ArrayDeque<>();
    private final BitSet closed = new BitSet();
    private final SplittableRandom random = new SplittableRandom(3);
    private final Sinc3 filter = new Sinc3();
    private Output output = new Output();
    private double highestVolts;

    /** An attenuation of 1000 turns each volt into a millivolt. Every relay starts closed. */
    public SignalGenerator(double attenuation) {
        this.attenuation = attenuation;
        closed.set(0, RELAYS);
    }

    /** Carries out one line of commands, separated by semicolons, each with its full path. */
    public synchronized Optional<String> execute(String line) {
        List<String> answers = new ArrayList<>();
        for (String text : line.split(";", -1)) {
            try {
                if (!text.isBlank()) {
                    obey(Command.parse(text)).ifPresent(answers::add);
                }
            } catch (ScpiError refusal) {
                if (errors.size() < ERROR_QUEUE_LENGTH) {
                    errors.add(String.valueOf(refusal.getMessage()));
                }
            }
        }
        return answers.isEmpty() ? Optional.empty() : Optional.of(String.join(";", answers));
    }

    private Optional<String> obey(Command command) {
        switch (command.header()) {
            case "*RST" -> output = new Output();
            case "*CLS" -> errors.clear();
            case "ROUT:CLOS" -> closed.or(command.relays(FIRST_RELAY, RELAYS));
            case "ROUT:OPEN" -> closed.andNot(command.relays(FIRST_RELAY, RELAYS));
            default -> {
                return switch (command.header()) {
                    case "*IDN?" -> Optional.of("Ictal,Emulated generator and switch,0,1");
                    case "*OPC?" -> Optional.of("1");
                    case "SYST:ERR?" -> Optional.of(Objects.requireNonNullElse(errors.poll(), "+0,\"No error\""));
                    default -> output.obey(command, filter.seconds());
                };
            }
        }
        return Optional.empty();
    }

    public synchronized boolean isOutputOn() {
        return output.isOn();
    }

    /** The largest magnitude that the output has had while an amplifier was converting it. */
    public synchronized double highestVolts() {
        return highestVolts;
    }

    /** What one amplifier sees: the attenuated output, through its converter's filter, with a little noise. */
    public Inputs inputs() {
        return this::next;
    }

    private synchronized boolean next(double rateHz, float[] microvolts) {
        double signal = filter.next(this::attenuated, rateHz);
        for (int input = 0; input < microvolts.length; input++) {
            microvolts[input] =
                    (float) ((closed.get(input) ? signal : 0) + INPUT_NOISE_MICROVOLTS * random.nextGaussian());
        }
        return true;
    }

    private double attenuated(double seconds) {
        double volts = output.volts(seconds);
        highestVolts = Math.max(highestVolts, Math.abs(volts));
        return volts * MICROVOLTS_PER_VOLT / attenuation;
    }
}
