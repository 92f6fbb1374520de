package dev.rowan.internal.xml;

import java.util.ArrayDeque;
import java.util.Deque;

/** Writes indented XML. Attributes are given as names and values in turn. */
public final class XmlWriter {
    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    public XmlWriter open(String tag, String... attributes) {
        start(tag, attributes).append(">\n");
        open.push(tag);
        return this;
    }

    public XmlWriter leaf(String tag, String text, String... attributes) {
        start(tag, attributes).append(text.isEmpty() ? "/>\n" : ">" + escape(text) + "</" + tag + ">\n");
        return this;
    }

    public XmlWriter close() {
        String tag = open.pop();
        out.append("  ".repeat(open.size())).append("</").append(tag).append(">\n");
        return this;
    }

    private StringBuilder start(String tag, String... attributes) {
        out.append("  ".repeat(open.size())).append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escape(attributes[i + 1]))
                    .append('"');
        }
        return out;
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cntrl}&&[^\n\t]]", "?");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
