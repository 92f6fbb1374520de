package dev.rowan.internal.script;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a script into tokens, one at a time. */
final class Lexer {
    enum Kind {
        LITERAL,
        NAME,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, Object value, int position) {}

    private static final Set<String> PAIRS =
            Set.of("..", "&&", "||", "==", "!=", "<=", ">=", ":=", "+=", "-=", "*=", "/=");
    private static final String SINGLES = "+-*/&|^~!<>=?:();";
    private static final Pattern NUMBER =
            Pattern.compile("0[xX](\\p{XDigit}{1,15})|\\d++(?:\\.\\d++)?+(?:[eE][+-]?\\d++)?+");

    private final String source;
    private int at;

    Lexer(String source) {
        this.source = source;
    }

    Token next() {
        while (at < source.length() && (Character.isWhitespace(source.charAt(at)) || continuesLine())) {
            at++;
        }
        if (at == source.length()) {
            return new Token(Kind.END, "", "", at);
        }
        char first = source.charAt(at);
        if (first == '\'' || first == '"') {
            return text(first);
        }
        if (first >= '0' && first <= '9') {
            return number();
        }
        return first == '@' || isNamePart(at) ? name() : symbol(first);
    }

    /** Up to BehaviorTree.CPP 4.8 a backslash continued a script on the next line. XML has made the line's end a space. */
    private boolean continuesLine() {
        return source.charAt(at) == '\\'
                && (at + 1 == source.length() || Character.isWhitespace(source.charAt(at + 1)));
    }

    private Token text(char quote) {
        int end = source.indexOf(quote, at + 1);
        if (end < 0) {
            throw error(at, "this text has no closing quote");
        }
        // Interned, so that comparing equal texts is usually comparing references.
        return take(Kind.LITERAL, end + 1, source.substring(at + 1, end).intern());
    }

    private Token number() {
        Matcher match = NUMBER.matcher(source).region(at, source.length());
        int end = match.lookingAt() ? match.end() : at;
        if (isNamePart(end) || (source.startsWith(".", end) && !source.startsWith("..", end))) {
            throw error(at, "this is not a valid number");
        }
        String hex = match.group(1);
        return take(
                Kind.LITERAL, end, hex == null ? Double.parseDouble(match.group()) : (double) Long.parseLong(hex, 16));
    }

    private Token name() {
        int end = at + 1;
        while (isNamePart(end)) {
            end++;
        }
        String word = source.substring(at, end);
        if (word.equals("@")) {
            throw error(at, "'@' must be followed by a name");
        }
        boolean isBoolean = word.equals("true") || word.equals("false");
        return isBoolean ? take(Kind.LITERAL, end, Boolean.valueOf(word)) : take(Kind.NAME, end, word);
    }

    private Token symbol(char first) {
        if (at + 1 < source.length() && PAIRS.contains(source.substring(at, at + 2))) {
            return take(Kind.SYMBOL, at + 2, "");
        }
        if (SINGLES.indexOf(first) >= 0) {
            return take(Kind.SYMBOL, at + 1, "");
        }
        String advice =
                switch (first) {
                    case '{', '}' -> "; in a script, write an entry's name without braces";
                    case '\u2018', '\u2019' -> "; put text in plain single quotes";
                    default -> "";
                };
        throw error(at, "unexpected '" + first + "'" + advice);
    }

    private boolean isNamePart(int index) {
        return index < source.length()
                && (Character.isLetterOrDigit(source.charAt(index)) || source.charAt(index) == '_');
    }

    private Token take(Kind kind, int end, Object value) {
        Token token = new Token(kind, source.substring(at, end), value, at);
        at = end;
        return token;
    }

    static IllegalArgumentException error(int position, String message) {
        return new IllegalArgumentException("at character " + (position + 1) + " of the script: " + message);
    }
}
