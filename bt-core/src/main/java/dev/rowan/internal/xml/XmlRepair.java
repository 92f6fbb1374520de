package dev.rowan.internal.xml;

import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.SourceText;
import java.io.CharArrayReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes well-formed XML of what BehaviorTree.CPP's forgiving parser accepts: a raw ampersand or less-than sign in an
 * attribute, two hyphens in a comment, and a declaration that is not at the very start.
 *
 * <p>Every repair replaces one character with one, so lines and columns stay true.
 */
final class XmlRepair {
    // Unicode reserves these for a program's internal use, and XML allows them.
    private static final char AMPERSAND = '\ufdd0';
    private static final char LESS_THAN = '\ufdd1';
    private static final Pattern REFERENCE = Pattern.compile("&(?:amp|lt|gt|quot|apos|#\\d{1,7}|#x\\p{XDigit}{1,6});");

    private final SourceText source;
    private final String text;
    private final char[] repaired;
    private final Matcher reference;
    private final List<Integer> startTags = new ArrayList<>();

    XmlRepair(SourceText source) {
        this.source = source;
        text = source.text();
        repaired = text.toCharArray();
        reference = REFERENCE.matcher(text);
        int at = 0;
        while (at < repaired.length) {
            at = repaired[at] == '<' ? markup(at) : character(at);
        }
    }

    Reader reader() {
        return new CharArrayReader(repaired);
    }

    /** Where the element with the given number, in document order, starts. */
    Location startOf(int element) {
        return source.at(element < startTags.size() ? startTags.get(element) : text.length());
    }

    /** Gives back the characters that were masked in a value. */
    static String restore(String value) {
        return value.replace(AMPERSAND, '&').replace(LESS_THAN, '<');
    }

    private int markup(int start) {
        if (text.startsWith("<!--", start)) {
            return blank(start, endOf(start, 4, "-->", "comment"));
        } else if (text.startsWith("<?", start)) {
            return blank(start, endOf(start, 2, "?>", "declaration"));
        } else if (text.startsWith("<![CDATA[", start)) {
            return endOf(start, 9, "]]>", "CDATA section");
        } else if (text.startsWith("<!", start)) {
            throw source.at(start).refusal("DTDs and entities are not allowed; remove the <!DOCTYPE ...> declaration");
        }
        if (!text.startsWith("</", start)) {
            startTags.add(start);
        }
        int at = start + 1;
        while (at < repaired.length && repaired[at] != '>' && repaired[at] != '<') {
            if (repaired[at] == '\u201c' || repaired[at] == '\u201d') {
                throw source.at(at).refusal("a typographic quotation mark; use a plain \" around attribute values");
            }
            if (repaired[at] == '\u00a0') {
                repaired[at] = ' ';
            }
            at = repaired[at] == '"' || repaired[at] == '\'' ? attributeValue(at) : at + 1;
        }
        return at;
    }

    private int attributeValue(int quote) {
        int end = endOf(quote, 1, String.valueOf(repaired[quote]), "attribute value");
        int lineEnd = -1;
        for (int at = quote + 1; at < end; at++) {
            if (repaired[at] == '<') {
                repaired[at] = LESS_THAN;
            } else if (repaired[at] == '\n' && lineEnd < 0) {
                lineEnd = at;
            }
            character(at);
        }
        boolean ranIntoNextValue =
                end < repaired.length && !Character.isSpaceChar(repaired[end]) && "/>\n\t".indexOf(repaired[end]) < 0;
        if (ranIntoNextValue && lineEnd >= 0) {
            throw source.at(quote).refusal("this attribute value is not closed; add its closing quote");
        }
        return end;
    }

    private int character(int at) {
        if (repaired[at] == '&' && !reference.region(at, text.length()).lookingAt()) {
            repaired[at] = AMPERSAND;
        }
        return at + 1;
    }

    private int endOf(int start, int opening, String closing, String what) {
        int end = text.indexOf(closing, start + opening);
        if (end < 0) {
            throw source.at(start).refusal("this " + what + " is not closed; end it with " + closing);
        }
        return end + closing.length();
    }

    private int blank(int start, int end) {
        for (int at = start; at < end; at++) {
            repaired[at] = repaired[at] == '\n' ? '\n' : ' ';
        }
        return end;
    }
}
