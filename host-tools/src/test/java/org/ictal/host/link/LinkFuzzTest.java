package org.ictal.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.link.Frame;
import org.ictal.firmware.link.Request;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.slots.Fields;
import org.ictal.host.files.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short run of Jazzer from a sample of each layer. {@code -Dictal.fuzz.runs} makes it a long one. */
class LinkFuzzTest {
    private static final int RUNS = Integer.getInteger("ictal.fuzz.runs", 3000);

    @TempDir
    Path folder;

    @Test
    void nothingOnTheWireBreaksEitherEnd() throws Exception {
        Path samples = Path.of(System.getProperty("ictal.root"), "device/firmware/src/test/resources/flash-v1");
        byte[] login = Files.readAllBytes(samples.resolve("login.frames"));
        String key = Files.readString(samples.resolve("card/hosts/21fe31dfa154a261.pub"));
        seed("login", LinkFuzzer.NOISE, out -> out.bytes(login));
        seed("hello", LinkFuzzer.FRAME, out -> {
            out.bytes(new byte[] {Frame.VERSION, Frame.HELLO, 0});
            out.bytes(HostKey.parse(key).raw());
        });
        seed("format", LinkFuzzer.REPLY, out -> Fields.putFormat(out, Tether.AMPLIFIER));
        for (Request request : Request.values()) {
            seed(request.name(), LinkFuzzer.REQUEST, out -> {
                Fields.putWord(out, request);
                switch (request) {
                    case LOGIN, PAIR, ADD_HOST -> out.text(key);
                    case BEGIN, WRITE -> out.i32(Integer.BYTES);
                    default -> out.text("clips/a.edf");
                }
            });
        }

        String log = Samples.fuzz(folder, LinkFuzzer.class, RUNS);

        assertThat(log).contains("Done " + RUNS + " runs", "Instrumented org.ictal.firmware.link.FrameScanner");
    }

    private void seed(String name, byte layer, Consumer<ByteWriter> content) throws IOException {
        ByteWriter out = new ByteWriter();
        out.i8(layer);
        content.accept(out);
        Files.write(Files.createDirectories(folder.resolve("corpus")).resolve(name), out.toBytes());
    }
}
