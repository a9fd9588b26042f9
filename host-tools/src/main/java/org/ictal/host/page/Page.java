package org.ictal.host.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One self-contained page. Templates escape what they print, and the page's content security policy
 * lets only its own script run and nothing load.
 *
 * <pre>
 * String html = new Page("Bench test").withCharts().render("bench/results.jte", results);
 * </pre>
 */
public final class Page {
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private final String title;
    private final List<String> styles = new ArrayList<>();
    private final List<String> scripts = new ArrayList<>();
    private Object data = Map.of();
    private String connections = "'none'";

    public Page(String title) {
        this.title = title;
        withStyle(Page.class, "page.css").withScript(Page.class, "page.js");
    }

    /** Adds uPlot, and draws each {@link Chart} that the template places with {@code @template.page.chart}. */
    public Page withCharts() {
        scripts.add("/* uPlot: " + resource(Page.class, UPLOT + "LICENSE") + "*/");
        styles.add(0, resource(Page.class, UPLOT + "dist/uPlot.min.css"));
        return withScript(Page.class, UPLOT + "dist/uPlot.iife.min.js").withScript(Page.class, "chart.js");
    }

    /** Adds the script's {@code drawHead}, which takes a {@link Head}, and {@code drawTraces}. */
    public Page withEeg() {
        return withScript(Page.class, "head.js").withScript(Page.class, "traces.js");
    }

    public Page withStyle(Class<?> owner, String resource) {
        styles.add(resource(owner, resource));
        return this;
    }

    /** Scripts run in the order added, after the body, in one scope. */
    public Page withScript(Class<?> owner, String resource) {
        scripts.add(resource(owner, resource));
        return this;
    }

    /** Scripts get this, by way of JSON, as {@code pageData}. */
    public Page withData(Object data) {
        this.data = data;
        return this;
    }

    /** Lets scripts fetch from the server that served the page. */
    public Page live() {
        connections = "'self'";
        return this;
    }

    /** The template makes the body from its one parameter, {@code model}, whose class must be public. */
    public String render(String template, Object model) {
        StringOutput body = new StringOutput();
        TEMPLATES.render(template, model, body);
        // Browsers hash a script after turning its line ends into line feeds.
        String script = String.join("\n", scripts).replace("\r\n", "\n");
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:;"
                + " style-src 'unsafe-inline'; script-src 'sha256-" + hash(script) + "'; connect-src " + connections;
        StringOutput page = new StringOutput();
        TEMPLATES.render(
                "page/frame.jte",
                Map.<String, Object>of(
                        "title",
                        title,
                        "policy",
                        policy,
                        "style",
                        String.join("\n", styles),
                        "body",
                        body.toString(),
                        "json",
                        Json.of(data),
                        "script",
                        script),
                page);
        return page.toString();
    }

    private static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("every JVM has SHA-256", impossible);
        }
    }
}
