package dev.rowan.internal.xml;

import dev.rowan.internal.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An element, with its attributes and children in the file's order. */
public record XmlElement(
        String tag, Map<String, String> attributes, List<XmlElement> children, String text, Location location) {
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\G\\s*+([^\\s=<>]++)\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+')");

    /** An attribute's value. Editors write empty attributes for those that are not set, so those count as absent. */
    public Optional<String> attribute(String name) {
        return Optional.ofNullable(attributes.get(name)).filter(value -> !value.isBlank());
    }

    /** Where an attribute stands, or where the element does if it has no such attribute. */
    public Location locate(String attribute) {
        String source = location.source().text();
        int start = Math.min(source.length(), location.offset() + 1 + tag.length());
        Matcher match = ATTRIBUTE.matcher(source).region(start, source.length());
        while (match.find()) {
            if (match.group(1).equals(attribute)) {
                return location.source().at(match.start(1));
            }
        }
        return location;
    }

    /** Everything inside this element, in the file's order. */
    public List<XmlElement> descendants() {
        List<XmlElement> found = new ArrayList<>();
        collect(found);
        return found;
    }

    private void collect(List<XmlElement> found) {
        for (XmlElement child : children) {
            found.add(child);
            child.collect(found);
        }
    }
}
