package org.ictal.host.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictal.core.Require;

/**
 * A generator that speaks the Keysight 33500 dialect. Settings change only while the output is off, and
 * are read back against the ceiling before it goes on. It goes off again on any exit that lets the JVM
 * run its hooks.
 */
public final class ScpiGenerator implements Generator {
    private static final String OFF = "OUTP OFF";

    private final ScpiLink link;
    private final Attenuator attenuator;
    private final String identity;
    private boolean closed;

    private ScpiGenerator(ScpiLink link, Attenuator attenuator, String identity) {
        this.link = link;
        this.attenuator = attenuator;
        this.identity = identity;
    }

    /** The caller closes the link, after this. */
    public static ScpiGenerator open(ScpiLink link, Attenuator attenuator) throws IOException {
        ScpiGenerator generator = new ScpiGenerator(link, attenuator, link.ask("*IDN?"));
        // Told of a 50 ohm load, a generator gives an attenuator twice what it shows.
        link.command("*CLS", OFF, "*RST", "OUTP:LOAD INF", "VOLT:UNIT VPP");
        link.onExit(new Thread(generator::closeOnExit, "generator-off"));
        return generator;
    }

    @Override
    public String description() {
        return identity;
    }

    @Override
    public synchronized void play(Stimulus stimulus) throws IOException {
        if (closed) {
            throw new IOException("the generator has been switched off.");
        }
        link.command(OFF, "BURS:STAT OFF");
        if (stimulus instanceof Stimulus.Tone tone) {
            link.command("FUNC SIN", "FREQ " + Require.plain(tone.hertz()));
        } else if (stimulus instanceof Stimulus.Pulses pulses) {
            link.command(
                    "FUNC SQU",
                    "FREQ " + Require.plain(pulses.hertz()),
                    "FUNC:SQU:DCYC " + Stimulus.Pulses.DUTY_PERCENT);
        } else if (stimulus instanceof Stimulus.Burst burst) {
            load(burst);
        }
        link.command("VOLT " + Require.plain(attenuator.volts(stimulus)), "VOLT:OFFS 0");
        attenuator.requireAllowed(number("VOLT?") + 2 * Math.abs(number("VOLT:OFFS?")));
        link.command("OUTP ON");
    }

    private void load(Stimulus.Burst burst) throws IOException {
        String points = burst.shape().stream()
                .map(point -> String.format(Locale.ROOT, "%.3f", point))
                .collect(Collectors.joining(","));
        link.command(
                "DATA:VOL:CLE",
                "DATA:ARB ICTAL," + points,
                "FUNC:ARB ICTAL",
                "FUNC ARB",
                "FUNC:ARB:SRAT " + Require.plain(burst.pointsPerSecond()),
                "BURS:MODE TRIG",
                "BURS:NCYC 1",
                "TRIG:SOUR BUS",
                "BURS:STAT ON");
    }

    private double number(String query) throws IOException {
        String answer = link.ask(query);
        try {
            return Double.parseDouble(answer);
        } catch (NumberFormatException garbled) {
            throw new IOException(
                    "the generator answered " + query + " with '" + answer + "', not a number. Use --operator.",
                    garbled);
        }
    }

    @Override
    public synchronized void trigger() throws IOException {
        link.command("*TRG");
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            // One line, so that it is sent even to an instrument that no longer answers.
            if (!link.ask(OFF + "\nOUTP?").matches("(?i)\\+?0|OFF")) {
                throw new IOException("it says that the output is on.");
            }
        } catch (IOException problem) {
            throw new IOException(
                    "THE GENERATOR'S OUTPUT MAY STILL BE ON; switch it off by hand: " + problem.getMessage(), problem);
        }
    }

    private void closeOnExit() {
        try {
            close();
        } catch (IOException problem) {
            System.err.println("ictal: " + problem.getMessage());
        }
    }
}
