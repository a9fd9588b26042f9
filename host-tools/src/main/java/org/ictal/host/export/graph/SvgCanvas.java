package org.ictal.host.export.graph;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictal.host.files.TableWriter;

final class SvgCanvas implements Canvas {
    private final Xml xml = new Xml();

    SvgCanvas(int width, int height) {
        String box = "0 0 " + width + " " + height;
        xml.open("svg", "xmlns", "http://www.w3.org/2000/svg", "width", width, "height", height, "viewBox", box);
        xml.open("rect", "width", width, "height", height, "fill", "white").close();
        xml.open("g", "font-family", "sans-serif", "text-anchor", "middle", "stroke-linecap", "round", "fill", "none");
    }

    @Override
    public void path(List<Point> points, Pen pen) {
        String through = points.stream()
                .map(point -> number(point.x()) + "," + number(point.y()))
                .collect(Collectors.joining(" "));
        xml.open("polyline", "points", through, "style", stroke(pen)).close();
    }

    @Override
    public void ellipse(Point centre, double halfWidth, double halfHeight, int fill, Pen outline) {
        String style = "fill:" + colour(fill) + ";" + stroke(outline);
        xml.open("ellipse", "transform", at(centre), "rx", number(halfWidth), "ry", number(halfHeight), "style", style)
                .close();
    }

    @Override
    public void text(Point centre, String text, double size, int colour) {
        String baseline = at(centre.plus(0, CENTRE_TO_BASELINE * size));
        xml.open("text", "transform", baseline, "font-size", number(size), "fill", colour(colour))
                .text(text)
                .close();
    }

    @Override
    public byte[] finish() {
        return xml.finish().getBytes(StandardCharsets.UTF_8);
    }

    private static String at(Point point) {
        return "translate(" + number(point.x()) + " " + number(point.y()) + ")";
    }

    private static String stroke(Pen pen) {
        return "stroke:" + colour(pen.colour()) + ";stroke-width:" + number(pen.width()) + ";stroke-opacity:"
                + number(pen.opacity());
    }

    private static String colour(int rgb) {
        return String.format(Locale.ROOT, "#%06x", rgb);
    }

    private static String number(double value) {
        return TableWriter.number(value, 2);
    }
}
