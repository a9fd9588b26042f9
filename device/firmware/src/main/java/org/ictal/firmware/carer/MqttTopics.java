package org.ictal.firmware.carer;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.ictal.core.alarm.State;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Risk;
import org.ictal.firmware.event.Status;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Json;

/** The topics under one wearable's root, their payloads, and how Home Assistant is told of them. */
record MqttTopics(String root, String name, int heartbeatSeconds) {
    private static final int VERSION = 1;
    private static final String OFFLINE = "OFFLINE";
    private static final int HEARTBEATS_TO_EXPIRE = 3;

    String state() {
        return root + "/state";
    }

    String event() {
        return root + "/event";
    }

    String deviceId() {
        return root.replace('/', '-');
    }

    static String describe(Status status, boolean answerable, Instant at) {
        Optional<Fault> gravest = status.gravestFault();
        Json json = new Json()
                .put("v", VERSION)
                .put("at", at.truncatedTo(ChronoUnit.SECONDS).toString())
                .put("state", status.state().name())
                .put("monitoring", status.state().isMonitoring())
                .put("alarm", (answerable && status.sounding()) || status.state() == State.ALARM)
                .put("muted", status.muted())
                .put("cause", gravest.map(Words::of).orElse(""))
                .put("detail", gravest.map(status.faults()::get).orElse(""))
                .put("model", status.model());
        if (status.risk() != Risk.OFF) {
            json.put("risk", status.risk().word());
        }
        return json.toString();
    }

    /** The last will. It replaces the state itself, so that no topic is left saying OK. */
    static String describeOffline() {
        return new Json()
                .put("v", VERSION)
                .put("state", OFFLINE)
                .put("monitoring", false)
                .put("alarm", false)
                .put("muted", false)
                .put("cause", "offline")
                .put("detail", "The wearable is off, or out of reach.")
                .put("model", "")
                .toString();
    }

    /** The retained configuration message of each entity, by topic. */
    Map<String, String> discovery(String prefix) {
        Json state = entity("state", "State", "{{ value_json.state }}").put("json_attributes_topic", state());
        Json alarm = entity("alarm", "Seizure alarm", onIf("value_json.alarm"))
                .put("device_class", "safety")
                .put("availability_topic", state())
                .put("availability_template", "{{ 'offline' if value_json.state == '" + OFFLINE + "' else 'online' }}");
        Json problem = entity("problem", "Problem", onIf("value_json.cause or not value_json.monitoring"))
                .put("device_class", "problem");
        return Map.of(
                prefix + "/sensor/" + deviceId() + "/state/config", state.toString(),
                prefix + "/binary_sensor/" + deviceId() + "/alarm/config", alarm.toString(),
                prefix + "/binary_sensor/" + deviceId() + "/problem/config", problem.toString());
    }

    private Json entity(String key, String label, String template) {
        return new Json()
                .put("name", label)
                .put("unique_id", deviceId() + "-" + key)
                .put("state_topic", state())
                .put("value_template", template)
                .put("expire_after", (long) HEARTBEATS_TO_EXPIRE * heartbeatSeconds)
                .put(
                        "device",
                        new Json()
                                .put("identifiers", deviceId())
                                .put("name", name)
                                .put("model", "Ictal"));
    }

    private static String onIf(String condition) {
        return "{{ 'ON' if " + condition + " else 'OFF' }}";
    }
}
