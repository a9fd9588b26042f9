package org.ictal.host.export.graph;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.ictal.core.IctalException;

final class PngCanvas implements Canvas {
    private static final int PIXELS_A_POINT = 2;

    private final BufferedImage image;
    private final Graphics2D graphics;

    private PngCanvas(int width, int height) {
        image = new BufferedImage(PIXELS_A_POINT * width, PIXELS_A_POINT * height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.scale(PIXELS_A_POINT, PIXELS_A_POINT);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
    }

    /** A Java without fonts fails in one of several ways, and only when it first meets text. */
    static Canvas of(int width, int height) {
        System.setProperty("java.awt.headless", "true");
        try {
            PngCanvas canvas = new PngCanvas(width, height);
            canvas.text(new Point(0, 0), " ", 1, 0);
            return canvas;
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new IctalException(
                    "this Java cannot draw text, so it cannot write PNG. Use --picture svg, or install the packages"
                            + " openjdk-17-jre and fonts-dejavu-core.",
                    noFonts);
        }
    }

    @Override
    public void path(List<Point> points, Pen pen) {
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).x(), points.get(0).y());
        points.subList(1, points.size()).forEach(point -> path.lineTo(point.x(), point.y()));
        stroke(path, pen);
    }

    @Override
    public void ellipse(Point centre, double halfWidth, double halfHeight, int fill, Pen outline) {
        Shape shape =
                new Ellipse2D.Double(centre.x() - halfWidth, centre.y() - halfHeight, 2 * halfWidth, 2 * halfHeight);
        use(fill, 1);
        graphics.fill(shape);
        stroke(shape, outline);
    }

    @Override
    public void text(Point centre, String text, double size, int colour) {
        use(colour, 1);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size));
        double width = graphics.getFontMetrics().getStringBounds(text, graphics).getWidth();
        Point start = centre.plus(-width / 2, CENTRE_TO_BASELINE * size);
        graphics.drawString(text, (float) start.x(), (float) start.y());
    }

    @Override
    public byte[] finish() throws IOException {
        graphics.dispose();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, "png", out);
        return out.toByteArray();
    }

    private void stroke(Shape shape, Pen pen) {
        use(pen.colour(), pen.opacity());
        graphics.setStroke(new BasicStroke((float) pen.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    private void use(int colour, double opacity) {
        graphics.setColor(new Color(colour));
        graphics.setComposite(AlphaComposite.SrcOver.derive((float) opacity));
    }
}
