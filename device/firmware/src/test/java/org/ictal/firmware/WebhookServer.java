package org.ictal.firmware;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;

/** A real HTTP server on loopback that keeps the requests it accepts. */
public final class WebhookServer implements AutoCloseable {
    public static final String SECRET_TOPIC = "secret-topic";
    /** As a status: hang up without an answer. */
    public static final int DEAD = 0;

    public record Request(Headers headers, String body) {}

    public final List<Request> accepted = new CopyOnWriteArrayList<>();
    public volatile int status = 200;

    private final HttpServer server;

    public WebhookServer() throws IOException {
        this(HttpServer.create());
    }

    private WebhookServer(HttpServer server) throws IOException {
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            int answer = status;
            if (answer == 200) {
                accepted.add(new Request(exchange.getRequestHeaders(), body));
            }
            if (answer != DEAD) {
                exchange.getResponseHeaders().add("Location", "/elsewhere");
                exchange.sendResponseHeaders(answer, -1);
            }
            exchange.close();
        });
        server.start();
    }

    public static WebhookServer secure(SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new WebhookServer(server);
    }

    public String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort() + "/" + SECRET_TOPIC;
    }

    /** The type of each message accepted in ntfy's format. */
    public List<String> types() {
        return accepted.stream()
                .map(request -> request.headers().getFirst("X-Tags"))
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
