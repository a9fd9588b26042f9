package org.ictal.host.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ictal.core.model.Model;
import org.ictal.host.page.Chart;

/** What the groups of checks share during one run, and where they leave their findings. */
record Session(
        Subject subject,
        Model model,
        Recorder recorder,
        Consumer<String> progress,
        List<Check> checks,
        List<Chart> plots) {
    Session(Subject subject, Model model, Consumer<String> progress) {
        this(subject, model, new Recorder(subject), progress, new ArrayList<>(), new ArrayList<>());
    }

    List<String> channels() {
        return subject.channelNames();
    }
}
