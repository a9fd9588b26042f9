package org.ictal.host.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.rig.scpi.SignalGenerator;

/** Sets the emulated generator from nothing but the words on the screen. */
final class ObedientOperator {
    private final SignalGenerator generator;

    ObedientOperator(SignalGenerator generator) {
        this.generator = generator;
    }

    Operator operator() {
        PrintWriter screen = new PrintWriter(Writer.nullWriter()) {
            @Override
            public void println(String instruction) {
                follow(instruction);
            }
        };
        return new Operator(new BufferedReader(new StringReader("\n".repeat(200))), screen);
    }

    private void follow(String text) {
        on(text, "sine of (\\S+) Hz", "FUNC SIN;FREQ $1");
        on(text, "square wave of (\\S+) Hz, duty (\\d+)%", "FUNC SQU;FREQ $1;FUNC:SQU:DCYC $2");
        Matcher file = Pattern.compile("Load (.+) to play").matcher(text);
        if (file.find()) {
            generator.execute("DATA:ARB HAND," + points(Path.of(file.group(1))) + ";FUNC:ARB HAND;FUNC ARB");
        }
        on(text, "once on a manual trigger at (\\S+) points", "FUNC:ARB:SRAT $1;TRIG:SOUR BUS;BURS:STAT ON");
        on(text, "(\\S+) V peak to peak into a high impedance", "OUTP:LOAD INF;VOLT $1");
        on(text, "output (on|off)", "OUTP $1");
        on(text, "trigger now", "*TRG");
        on(text, "every input to the attenuator", "ROUT:CLOS (@101:116)");
        on(text, "every other input to the reference", "ROUT:OPEN (@101:116)");
        on(text, "(\\d) [FTP]\\d", "ROUT:CLOS (@10$1)");
    }

    private void on(String text, String pattern, String commands) {
        Pattern words = Pattern.compile(pattern);
        words.matcher(text)
                .results()
                .forEach(found -> generator.execute(words.matcher(found.group()).replaceFirst(commands)));
    }

    private static String points(Path file) {
        try {
            return String.join(",", Files.readAllLines(file));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
