package org.ictal.firmware.carer;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ictal.firmware.config.CarerSettings;
import org.ictal.firmware.event.Status;
import org.ictal.firmware.system.Clock;
import org.jspecify.annotations.Nullable;

/**
 * MQTT 3.1.1. The state is retained and repeated as a heartbeat, and the last will marks the wearable
 * offline, so a dashboard never goes on showing OK for a device that has died.
 */
final class MqttRoute implements Route {
    private static final int AT_LEAST_ONCE = 1;
    private static final int TIMEOUT_SECONDS = 10;
    /** The broker sends the will after one and a half of these without a word. */
    private static final int KEEP_ALIVE_SECONDS = 20;

    private static final int HEARTBEAT_SECONDS = 30;
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;

    private final CarerSettings.Mqtt settings;
    private final MqttTopics topics;
    private final Clock clock;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private final String server;
    private @Nullable MqttAsyncClient client;
    private @Nullable Status shown;
    private double heartbeatAtSeconds;

    MqttRoute(CarerSettings.Mqtt settings, String name, Optional<Path> caFile, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        topics = new MqttTopics(settings.topic(), name, HEARTBEAT_SECONDS);
        URI url = settings.url();
        boolean secure = url.getScheme().equals("mqtts");
        int usualPort = secure ? TLS_PORT : PLAIN_PORT;
        server = (secure ? "ssl://" : "tcp://") + url.getHost() + ":" + (url.getPort() < 0 ? usualPort : url.getPort());
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(TIMEOUT_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setHttpsHostnameVerificationEnabled(true);
        options.setWill(topics.state(), utf8(MqttTopics.describeOffline()), AT_LEAST_ONCE, true);
        settings.user().ifPresent(options::setUserName);
        settings.password().ifPresent(password -> options.setPassword(password.toCharArray()));
        caFile.filter(file -> secure).ifPresent(file -> options.setSocketFactory(Trust.only(file)));
    }

    @Override
    public void show(Status status) throws IOException {
        boolean fresh = client == null || !client.isConnected();
        if (fresh) {
            connect();
        }
        if (fresh || !status.equals(shown) || clock.seconds() >= heartbeatAtSeconds) {
            publish(topics.state(), MqttTopics.describe(status, settings.answerable(), clock.now()), true);
            shown = status;
            heartbeatAtSeconds = clock.seconds() + HEARTBEAT_SECONDS;
        }
        if (fresh) {

            for (Map.Entry<String, String> entity :
                    settings.discovery().map(topics::discovery).orElse(Map.of()).entrySet()) {
                publish(entity.getKey(), entity.getValue(), true);
            }
        }
    }

    @Override
    public void send(Message message) throws IOException {
        publish(topics.event(), message.toJson(), false);
    }

    @Override
    public void close() {
        try {
            publish(topics.state(), MqttTopics.describeOffline(), true);
        } catch (IOException unreachable) {
            // The broker has the will, which says the same.
        }
        drop();
    }

    private void connect() throws IOException {
        drop();
        try {
            client = new MqttAsyncClient(server, topics.deviceId(), new MemoryPersistence());
            client.connect(options).waitForCompletion(TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS));
        } catch (MqttException failure) {
            throw failed(failure);
        }
    }

    private void publish(String topic, String payload, boolean retained) throws IOException {
        if (client == null) {
            throw new IOException(settings + ": not connected");
        }
        try {
            client.publish(topic, utf8(payload), AT_LEAST_ONCE, retained)
                    .waitForCompletion(TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS));
        } catch (MqttException failure) {
            throw failed(failure);
        }
    }

    private IOException failed(MqttException failure) {
        drop();
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return new IOException(
                settings + ": " + Objects.requireNonNullElse(cause.getMessage(), "connection lost"), failure);
    }

    /** Hangs up without a DISCONNECT packet, which would make the broker discard the will. */
    private void drop() {
        MqttAsyncClient old = client;
        client = null;
        if (old == null) {
            return;
        }
        try {
            old.disconnectForcibly(0, 1, false);
            old.close(true);
        } catch (MqttException alreadyGone) {
            // Nothing is left to release.
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
