package org.ictal.host.cli;

import java.io.PrintWriter;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.link.Vitals;
import org.ictal.firmware.slots.Inventory;
import org.ictal.firmware.slots.Place;
import org.ictal.firmware.slots.Trial;
import org.ictal.firmware.system.Json;
import org.ictal.host.link.Wearable;
import org.ictal.host.text.Columns;

/** A wearable's report, for people and as JSON. */
final class WearableStatus {
    private WearableStatus() {}

    static void print(Wearable.Report report, PrintWriter out) {
        Columns table = new Columns();
        report.vitals().ifPresent(vitals -> addVitals(vitals, table));
        for (Inventory.Entry entry : report.slots().entries()) {
            table.row(Words.of(entry.role()), describe(entry));
        }
        if (!report.slots().note().isEmpty()) {
            table.row("last update", report.slots().note());
        }
        report.slots()
                .advisers()
                .forEach((role, entry) -> table.row(Words.of(role) + " model", describeAdviser(entry)));
        report.hosts().forEach(host -> table.row("paired host", host));
        if (report.hosts().isEmpty()) {
            table.row("paired host", "none");
        }
        table.print(out);
    }

    static Json json(Wearable.Report report) {
        Json json = new Json().put("v", 1);
        report.vitals()
                .ifPresent(vitals -> json.put("state", vitals.state().name())
                        .put("sounding", vitals.sounding())
                        .put("faults", String.join(" ", vitals.faults()))
                        .put("model", vitals.model())
                        .put("model_id", vitals.modelId())
                        .put("phase", Words.of(vitals.update().phase()))
                        .put("trial_seconds", vitals.update().trialSeconds())
                        .put("problem", vitals.update().problem()));
        for (Inventory.Entry entry : report.slots().entries()) {
            json.put(Words.of(entry.role()), json(entry));
        }
        report.slots().advisers().forEach((role, entry) -> json.put(Words.of(role) + "_model", json(entry)));
        Json hosts = new Json();
        report.hosts().forEach(host -> hosts.put(host.fingerprint(), host.name()));
        return json.put("note", report.slots().note()).put("hosts", hosts);
    }

    static String describe(Inventory.Entry entry) {
        if (entry.place() == Place.CONFIGURED) {
            return "the model that the wearable's configuration names";
        }
        return entry.problem().isEmpty()
                ? entry.name() + " (" + entry.id() + ") in slot " + entry.place() + ", signed by " + entry.signer()
                : "slot " + entry.place() + " cannot be used: " + entry.problem();
    }

    static String trial(Vitals vitals) {
        String scored = (long) vitals.update().trialSeconds() + " of " + (long) Trial.SECONDS + " s";
        return switch (vitals.update().phase()) {
            case NONE -> "No model is on trial.";
            case WAITING -> "Its trial begins as soon as there is no alarm or warning.";
            case RUNNING -> "It is running on trial, and has scored " + scored + ".";
            case RESTING ->
                "It is running on trial, which goes on once there is EEG (" + scored
                        + " so far). The wearable may be switched off meanwhile.";
        };
    }

    private static Json json(Inventory.Entry entry) {
        return new Json()
                .put("place", Words.of(entry.place()))
                .put("model", entry.name())
                .put("model_id", entry.id())
                .put("signer", entry.signer())
                .put("problem", entry.problem());
    }

    private static String describeAdviser(Inventory.Entry entry) {
        return entry.problem().isEmpty()
                ? entry.name() + " (" + entry.id() + "), signed by " + entry.signer() + ", for advice only"
                : "cannot be used: " + entry.problem();
    }

    private static void addVitals(Vitals vitals, Columns table) {
        table.row("state", vitals.state() + (vitals.sounding() ? ", and an alarm waits for the button" : ""));
        vitals.faults().forEach(fault -> table.row("fault", fault));
        table.row("running", vitals.model().isEmpty() ? "no model" : vitals.model() + " (" + vitals.modelId() + ")");
        if (vitals.update().phase() != Trial.Phase.NONE) {
            table.row("new model", trial(vitals));
        }
        if (!vitals.update().problem().isEmpty()) {
            table.row("problem", vitals.update().problem());
        }
    }
}
