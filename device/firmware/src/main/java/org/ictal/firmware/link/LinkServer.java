package org.ictal.firmware.link;

import java.io.IOException;
import java.util.Optional;
import org.ictal.firmware.system.Folders;
import org.ictal.firmware.system.Step;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Keeps the wearable's port open and answers what arrives. It speaks only when asked, and may block, so it
 * needs a thread of its own. A missing port is no fault: the cable is out whenever the wearable is worn.
 */
public final class LinkServer implements Step {
    private static final double REOPEN_SECONDS = 2;

    private final Wire.Opener opener;
    private final Responder responder;
    private final FrameScanner scanner = new FrameScanner();
    private final byte[] incoming = new byte[Request.CHUNK_BYTES];
    private @Nullable Wire wire;
    private String problem = "";

    public LinkServer(Wire.Opener opener, Responder responder) {
        this.opener = opener;
        this.responder = responder;
    }

    @Override
    public double step() {
        try {
            if (wire == null) {
                wire = opener.open();
                problem = "";
                Logger.info("The link is open.");
            }
            serve(wire);
            return 0;
        } catch (IOException | RuntimeException failure) {
            // Even a defect of the link's must not end the process, which is also detecting seizures.
            String reason = Folders.reason(failure);
            if (!reason.equals(problem)) {
                Logger.warn("The link is down, and monitoring goes on: {}", reason);
            }
            problem = reason;
            close();
            return REOPEN_SECONDS;
        }
    }

    public void close() {
        responder.end();
        if (wire != null) {
            wire.close();
        }
        wire = null;
    }

    private void serve(Wire open) throws IOException {
        int count = open.read(incoming);
        responder.expire();
        for (Frame frame : scanner.scan(incoming, count)) {
            Optional<Frame> answer = responder.answer(frame);
            if (answer.isPresent()) {
                open.write(answer.get().toWire());
            }
        }
    }
}
