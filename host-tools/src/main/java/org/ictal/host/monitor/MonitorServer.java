package org.ictal.host.monitor;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.host.page.Json;
import org.ictal.host.page.Page;

/** Serves the page at {@code /} and a feed's snapshots at {@code /state}, on loopback only. It changes nothing. */
public final class MonitorServer implements Closeable {
    private static final byte[] LOOPBACK = {127, 0, 0, 1};

    /** A site that points its own name at loopback still sends that name. Any port will do, for a tunnel. */
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    private static final Pattern CURSOR = Pattern.compile("stream=([\\w-]*)&from=(\\d{1,18})");
    private static final String TEXT = "text/plain";

    private final Feed feed;
    private final String page;
    private final HttpServer server;

    /** A thread a request, so that a client that stalls holds up no other. */
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Port 0 is any that is free. */
    public MonitorServer(Feed feed, int port) throws IOException {
        this.feed = feed;
        page = new Page("Live view")
                .live()
                .withCharts()
                .withEeg()
                .withStyle(MonitorServer.class, "monitor.css")
                .withScript(MonitorServer.class, "pictures.js")
                .withScript(MonitorServer.class, "monitor.js")
                .render(
                        "monitor/live.jte",
                        Require.plain(Traces.BAND.lowHz()) + "–" + Require.plain(Traces.BAND.highHz()) + " Hz");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(LOOPBACK), port), 0);
        } catch (BindException taken) {
            throw new IctalException(
                    "cannot listen on port " + port + " (" + taken.getMessage() + "). Choose another with --listen.",
                    taken);
        }
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    public URI address() {
        InetSocketAddress bound = server.getAddress();
        return URI.create("http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + "/");
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String host = exchange.getRequestHeaders().getFirst("Host");
            String path = exchange.getRequestURI().getPath();
            if (host == null || !OWN_HOST.matcher(host).matches()) {
                send(exchange, HTTP_FORBIDDEN, TEXT, "Open this page as " + address());
            } else if (!exchange.getRequestMethod().equals("GET")) {
                exchange.getResponseHeaders().set("Allow", "GET");
                exchange.sendResponseHeaders(HTTP_BAD_METHOD, -1);
            } else if ("/".equals(path)) {
                send(exchange, HTTP_OK, "text/html", page);
            } else if ("/state".equals(path)) {
                send(exchange, HTTP_OK, "application/json", Json.of(snapshot(exchange.getRequestURI())));
            } else {
                send(exchange, HTTP_NOT_FOUND, TEXT, "The live view is at " + address());
            }
        }
    }

    private Snapshot snapshot(URI request) {
        Matcher cursor = CURSOR.matcher(String.valueOf(request.getQuery()));
        return cursor.matches()
                ? feed.snapshot(cursor.group(1), Long.parseLong(cursor.group(2)))
                : feed.snapshot("", 0);
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type + "; charset=utf-8");
        headers.set("Cache-Control", "no-store");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("X-Frame-Options", "DENY");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
