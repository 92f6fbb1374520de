package dev.rowan.internal.perception;

import dev.rowan.internal.capabilities.PersonFinder;
import dev.rowan.internal.capabilities.PersonFinder.Figure;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** Draws what the person detector saw over the picture that it saw it in. */
public final class Sketch {
    private static final int WIDTH = 480;
    private static final Color SURE = new Color(0xff3b30);
    private static final Color UNSURE = new Color(0xffc400);

    private Sketch() {}

    /** The bar on top of a box is as long as its score is high. There is no text, because a robot may have no fonts. */
    public static byte[] jpeg(BufferedImage image, List<Figure> figures) {
        BufferedImage sketch = Images.brightened(Images.shrunk(image, WIDTH));
        Graphics2D pen = sketch.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        double line = 2.0 * image.getWidth() / sketch.getWidth();
        pen.scale(2 / line, 2 / line);
        pen.setStroke(new BasicStroke((float) line));
        for (Figure figure : figures) {
            Rectangle2D box = figure.box();
            pen.setColor(figure.score() >= PersonFinder.SURE ? SURE : UNSURE);
            pen.draw(box);
            pen.fill(new Rectangle2D.Double(box.getX(), box.getY(), figure.score() * box.getWidth(), 4 * line));
            figure.joints().stream()
                    .filter(joint -> joint.score() > 0.2)
                    .forEach(joint -> pen.fill(
                            new Ellipse2D.Double(joint.x() - 2 * line, joint.y() - 2 * line, 4 * line, 4 * line)));
        }
        pen.dispose();
        return Images.jpeg(sketch);
    }
}
