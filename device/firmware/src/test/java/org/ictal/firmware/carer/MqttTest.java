package org.ictal.firmware.carer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.ictal.core.alarm.State;
import org.ictal.firmware.Firmware;
import org.ictal.firmware.Patience;
import org.ictal.firmware.Simulation;
import org.ictal.firmware.config.CarerSettings;
import org.ictal.firmware.config.Configuration;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.supervision.Supervisor;
import org.ictal.firmware.system.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against Mosquitto, on loopback. */
class MqttTest {
    private static final String STATE = "ictal/wearable/state";
    private static final String OFFLINE = "\"state\":\"OFFLINE\",\"monitoring\":false";

    @TempDir
    Path scratch;

    private final Simulation time = new Simulation();
    private final Map<String, String> heard = new ConcurrentHashMap<>();
    private final Supervisor supervisor = new Supervisor(time, Duration.ofMinutes(1), "", this::accept);
    private final List<AutoCloseable> opened = new ArrayList<>();
    private int port;
    private Process broker;
    private Carer carer;

    @BeforeEach
    void choosePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    @AfterEach
    void stopAll() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
        stopBroker();
    }

    @Test
    void aLateSubscriberGetsTheStateAndTheDiscoveryAndThenHeartbeats() throws Exception {
        startBroker("");
        startCarer("");
        supervisor.verdict(1, State.OK, Map.of());
        time.run(2);
        listen();

        awaitHeard(STATE, "\"at\":\"2026-03-01T22:00:00Z\",\"state\":\"OK\",\"monitoring\":true,\"alarm\":false");

        String discovery = "homeassistant/binary_sensor/ictal-wearable/alarm/config";
        awaitHeard(discovery, "");
        assertThat(Json.parse(heard.get(discovery)))
                .containsEntry("state_topic", STATE)
                .containsEntry("availability_topic", STATE)
                .containsEntry("expire_after", "90");

        time.run(30);
        awaitHeard(STATE, "T22:00:3");
        supervisor.verdict(2, State.ALARM, Map.of());
        time.run(2);
        awaitHeard(STATE, "\"alarm\":true");
        awaitHeard("ictal/wearable/event", "\"type\":\"alarm\"");
        carer.couriers().get(0).close();
        awaitHeard(STATE, OFFLINE);
    }

    @ParameterizedTest
    @CsvSource({"'', false", "pins.button = 23, true"})
    void anEndedAlarmIsShownUntilAnsweredOnlyIfItCanBe(String button, boolean shown) throws Exception {
        startBroker("");
        listen();
        startCarer(button);
        supervisor.verdict(1, State.ALARM, Map.of());
        supervisor.verdict(2, State.OK, Map.of());
        time.run(2);

        awaitHeard(STATE, "\"state\":\"OK\",\"monitoring\":true,\"alarm\":" + shown);
    }

    @Test
    void theWillShowsAWearableThatWasKilled() throws Exception {
        startBroker("");
        listen();
        Path configuration = Files.writeString(scratch.resolve("ictal.conf"), "mqtt.url = mqtt://127.0.0.1:" + port);
        try (Firmware firmware = Firmware.start(
                scratch, "--serial", scratch.resolve("absent"), "--config", configuration, "--data", scratch)) {
            firmware.await("the wearable", () -> heard.containsKey(STATE));
            awaitHeard(STATE, "\"cause\":\"amplifier\"");
        }

        awaitHeard(STATE, OFFLINE);
    }

    @Test
    void anAlarmWaitsForABrokerThatWentAwayAndNoThreadIsLeftBehind() throws Exception {
        startBroker("");
        startCarer("");
        time.run(1);
        stopBroker();
        supervisor.verdict(1, State.ALARM, Map.of());
        time.run(300);
        assertThat(supervisor.status().faults()).containsKey(Fault.MQTT);
        Patience.await(
                "Paho's threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().matches("MQTT .*ictal-wearable")));

        startBroker("");
        listen();
        time.run(31);
        awaitHeard("alarm", "Go and check");
        assertThat(supervisor.status().faults()).isEmpty();
    }

    @Test
    void verifiesTheCertificateItsNameAndThePassword() throws Exception {
        Certificate right = Certificate.of("127.0.0.1", scratch);
        Certificate misnamed = Certificate.of("127.0.0.2", scratch);
        Path passwords = scratch.resolve("passwords");
        new ProcessBuilder("mosquitto_passwd", "-b", "-c", passwords.toString(), "ictal", "hush")
                .start()
                .waitFor();
        String login = "mqtt.user = ictal\nmqtt.password = hush\n";

        startBroker("certfile " + misnamed.pem() + "\nkeyfile " + misnamed.key());
        assertThatThrownBy(() -> connectSecurely("")).hasMessageContaining("certification path");
        assertThatThrownBy(() -> connectSecurely("tls.ca_file = " + misnamed.pem()))
                .hasMessageContaining("subject alternative names");
        stopBroker();

        startBroker("certfile " + right.pem() + "\nkeyfile " + right.key() + "\npassword_file " + passwords);
        assertThatThrownBy(() -> connectSecurely(login.replace("hush", "hush2") + "tls.ca_file = " + right.pem()))
                .hasMessageContaining("Not authorized")
                .hasMessageNotContaining("hush");
        connectSecurely(login + "tls.ca_file = " + right.pem());
    }

    private void connectSecurely(String more) throws IOException {
        CarerSettings settings = Configuration.parse("mqtt.url = mqtts://127.0.0.1:" + port + "\n" + more)
                .carer();
        Route route = new MqttRoute(settings.mqtt().orElseThrow(), "Ictal", settings.caFile(), time);
        route.show(supervisor.status());
        route.close();
    }

    private void accept(Event event) {
        carer.accept(event);
    }

    private void startCarer(String more) {
        CarerSettings settings = Configuration.parse("mqtt.url = mqtt://127.0.0.1:" + port + "\n" + more)
                .carer();
        carer = new Carer(settings, scratch, false, supervisor, time, () -> {});
        Courier courier = carer.couriers().get(0);
        time.loop("courier", courier, () -> {}).start();
        opened.add(courier::close);
    }

    private void startBroker(String more) throws Exception {
        String settings = "user " + System.getProperty("user.name") + "\nallow_anonymous true\nlistener " + port
                + " 127.0.0.1\n" + more + "\n";
        Path file = Files.writeString(scratch.resolve("mosquitto.conf"), settings);
        broker = new ProcessBuilder("/usr/sbin/mosquitto", "-c", file.toString())
                .redirectError(scratch.resolve("mosquitto.log").toFile())
                .start();
        Patience.await("the broker", () -> {
            assertThat(broker.isAlive())
                    .as(Files.readString(scratch.resolve("mosquitto.log")))
                    .isTrue();
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    private void stopBroker() {
        broker.destroyForcibly().onExit().join();
    }

    /** Keeps the latest payload of each topic, and of each type of event. */
    private void listen() throws MqttException {
        MqttClient client = new MqttClient("tcp://127.0.0.1:" + port, "carer", new MemoryPersistence());
        client.connect();
        client.subscribe("#", (topic, message) -> {
            String payload = new String(message.getPayload(), StandardCharsets.UTF_8);
            heard.put(topic, payload);
            if (topic.endsWith("/event")) {
                heard.put(Json.parse(payload).get("type"), payload);
            }
        });
        opened.add(() -> {
            client.disconnect();
            client.close();
        });
    }

    private void awaitHeard(String topic, String part) throws Exception {
        Patience.await(
                topic + " to hold " + part,
                () -> heard.containsKey(topic) && heard.get(topic).contains(part));
    }
}
