package org.ictal.firmware.carer;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Json;

/**
 * One message to the carer, the same on every route and in the outbox.
 *
 * @param id the same each time the message is retried, so that a receiver can drop repeats
 * @param title ASCII of the firmware's own, and so safe in a header
 * @param subject the episode or the fault's cause, or empty
 */
record Message(String id, Type type, String at, String state, String subject, String title, String text) {
    private static final int VERSION = 1;

    /** Priorities are ntfy's: 5 is the most urgent, 3 the default. */
    enum Type {
        ALARM(5),
        HELP(5),
        UNANSWERED(5),
        FAULT(4),
        STOPPED(4),
        RESTARTED(3),
        NOTICE(3),
        RESPONSE(3),
        ALARM_ENDED(3),
        ALL_CLEAR(3),
        RISK(3),
        RISK_ENDED(2),
        SEIZURE_TYPE(2),
        MONITORING(2);

        final int priority;

        Type(int priority) {
            this.priority = priority;
        }
    }

    boolean isUrgent() {
        return type.priority == Type.ALARM.priority;
    }

    String toJson() {
        return new Json()
                .put("v", VERSION)
                .put("id", id)
                .put("type", Words.of(type))
                .put("priority", type.priority)
                .put("at", at)
                .put("state", state)
                .put("subject", subject)
                .put("title", title)
                .put("message", text)
                .toString();
    }

    static Message parse(String json) throws IOException {
        Map<String, String> members = Json.parse(json);
        Optional<Type> type = Words.parse(Type.class, members.getOrDefault("type", ""));
        String title = members.getOrDefault("title", "");
        if (!String.valueOf(VERSION).equals(members.get("v")) || type.isEmpty() || !title.matches("[ -~]+")) {
            throw new IOException("not a message of format " + VERSION);
        }
        return new Message(
                members.getOrDefault("id", ""),
                type.get(),
                members.getOrDefault("at", ""),
                members.getOrDefault("state", ""),
                members.getOrDefault("subject", ""),
                title,
                members.getOrDefault("message", ""));
    }
}
