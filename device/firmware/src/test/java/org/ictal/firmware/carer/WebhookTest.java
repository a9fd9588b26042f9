package org.ictal.firmware.carer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ictal.firmware.WebhookServer;
import org.ictal.firmware.config.CarerSettings;
import org.ictal.firmware.config.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
    private static final Message ALARM = new Message(
            "0a1b2c3d-7", Message.Type.ALARM, "2026-03-01T22:01:42Z", "ALARM", "e1", "Seizure alarm", "Étage: \"go\"");
    private static final Path FIXTURE = Path.of("src/test/resources/data-v1/outbox/webhook/000000000007.json");

    @TempDir
    Path scratch;

    @Test
    void speaksNtfy() throws IOException {
        try (WebhookServer server = new WebhookServer()) {
            route(server, "webhook.token = tk_1").send(ALARM);
            WebhookServer.Request request = server.accepted.get(0);
            assertThat(request.body()).isEqualTo("Étage: \"go\"");
            assertThat(Stream.of("X-Title", "X-Priority", "Authorization").map(request.headers()::getFirst))
                    .containsExactly("Seizure alarm", "5", "Bearer tk_1");
        }
    }

    @Test
    void sendsAQueuedMessageOfTheFirstFormatAsJsonAndPassesOverADamagedOne() throws IOException {
        Files.copy(FIXTURE, scratch.resolve(FIXTURE.getFileName()));
        Files.writeString(scratch.resolve("000000000001.json"), "{\"v\":1,\"ty");
        try (WebhookServer server = new WebhookServer()) {
            Message queued = new Outbox(scratch).next().orElseThrow();
            assertThat(queued).isEqualTo(ALARM);
            route(server, "webhook.format = json").send(queued);
            assertThat(server.accepted.get(0).body())
                    .isEqualTo(Files.readString(FIXTURE).strip());
        }
    }

    @Test
    void aFullOutboxKeepsItsAlarms() throws IOException {
        Outbox outbox = new Outbox(scratch);
        outbox.add(ALARM);
        for (int i = 0; i < 500; i++) {
            outbox.add(new Message("n" + i, Message.Type.NOTICE, "", "OK", "", "Notice", ""));
        }
        outbox.save();
        assertThat(scratch.toFile().list()).hasSize(200);
        assertThat(new Outbox(scratch).next()).hasValue(ALARM);
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 401, 404, 500})
    void anyAnswerButSuccessIsAFailureThatKeepsTheAddressSecret(int status) throws IOException {
        try (WebhookServer server = new WebhookServer()) {
            server.status = status;
            assertThatThrownBy(() -> route(server, "").send(ALARM))
                    .hasMessageContaining("HTTP " + status)
                    .hasMessageNotContaining(WebhookServer.SECRET_TOPIC);
        }
    }

    @Test
    void verifiesTheCertificateAndItsName() throws Exception {
        Certificate right = Certificate.of("127.0.0.1", scratch);
        Certificate misnamed = Certificate.of("127.0.0.2", scratch);
        try (WebhookServer server = WebhookServer.secure(right.serverContext());
                WebhookServer other = WebhookServer.secure(misnamed.serverContext())) {
            assertThatThrownBy(() -> route(server, "").send(ALARM)).hasMessageContaining("certification path");
            assertThatThrownBy(() ->
                            route(other, "tls.ca_file = " + misnamed.pem()).send(ALARM))
                    .hasMessageContaining("subject alternative names");
            route(server, "tls.ca_file = " + right.pem()).send(ALARM);
            assertThat(server.accepted).hasSize(1);
            assertThat(other.accepted).isEmpty();
        }
    }

    private static Route route(WebhookServer server, String more) {
        CarerSettings settings = Configuration.parse("webhook.url = " + server.url() + "\n" + more)
                .carer();
        return new WebhookRoute(settings.webhook().orElseThrow(), settings.caFile());
    }
}
