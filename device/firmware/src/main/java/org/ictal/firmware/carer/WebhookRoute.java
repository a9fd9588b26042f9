package org.ictal.firmware.carer;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.ictal.firmware.config.CarerSettings;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Folders;
import org.jspecify.annotations.Nullable;

/** An HTTP POST for each message. HttpURLConnection keeps no threads, unlike the newer client. */
final class WebhookRoute implements Route {
    private static final int TIMEOUT_MILLIS = 10_000;

    private final CarerSettings.Webhook settings;
    private final @Nullable SSLSocketFactory tls;

    WebhookRoute(CarerSettings.Webhook settings, Optional<Path> caFile) {
        this.settings = settings;
        tls = caFile.isPresent() ? Trust.only(caFile.get()) : null;
    }

    @Override
    public void send(Message message) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) settings.url().toURL().openConnection();
        int status;
        try {
            status = post(connection, message);
        } catch (IOException failure) {
            String reason = Folders.reason(failure).replace(settings.url().toString(), "the address");
            throw new IOException(settings + ": " + reason, failure);
        } finally {
            connection.disconnect();
        }
        if (status < HttpURLConnection.HTTP_OK || status >= HttpURLConnection.HTTP_MULT_CHOICE) {
            throw new IOException(settings + ": it answered HTTP " + status);
        }
    }

    private int post(HttpURLConnection connection, Message message) throws IOException {
        if (tls != null && connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(tls);
        }
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        // A redirect would turn the POST into a GET that succeeds, or hand the token to another host.
        connection.setInstanceFollowRedirects(false);
        connection.setRequestMethod("POST");
        connection.setDoOutput(true);
        settings.token().ifPresent(token -> connection.setRequestProperty("Authorization", "Bearer " + token));
        boolean json = settings.format() == CarerSettings.Format.JSON;
        connection.setRequestProperty("Content-Type", json ? "application/json" : "text/plain; charset=utf-8");
        if (!json) {
            connection.setRequestProperty("X-Title", message.title());
            connection.setRequestProperty("X-Priority", String.valueOf(message.type().priority));
            connection.setRequestProperty("X-Tags", Words.of(message.type()));
        }
        try (OutputStream body = connection.getOutputStream()) {
            body.write((json ? message.toJson() : message.text()).getBytes(StandardCharsets.UTF_8));
        }
        return connection.getResponseCode();
    }
}
