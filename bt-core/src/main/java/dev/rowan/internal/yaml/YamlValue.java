package dev.rowan.internal.yaml;

import dev.rowan.bt.MissionException;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A value in a YAML file that knows its line, so that every complaint about it can name the place. */
public final class YamlValue {
    private static final int MAX_PLAIN_VALUES = 100_000;
    private static final int MAX_DEPTH = 50;

    private final Path file;
    private final String label;
    private final Node node;

    private YamlValue(Path file, String label, Node node) {
        this.file = file;
        this.label = label;
        this.node = node;
    }

    public static YamlValue read(Path file) {
        return read(file, Integer.MAX_VALUE);
    }

    /** A file with more values than the limit is refused before they have filled the memory. */
    public static YamlValue read(Path file, int mostValues) {
        try {
            SourceText source = UserFiles.text(file);
            // Every value but a few takes a comma, a colon or a line of its own.
            if (mostValues < source.text().length()
                    && source.text()
                                    .chars()
                                    .filter(c -> ",:\n[-".indexOf(c) >= 0)
                                    .count()
                            > mostValues) {
                throw new BadInput(
                        file + ": more than the limit of " + mostValues + " values and lines; make it smaller");
            }
            return parse(source);
        } catch (MissionException e) {
            throw new BadInput(Conversions.reason(e), e);
        }
    }

    /** A file that is packed beside a class. The label stands for it in messages. */
    public static YamlValue resource(Class<?> owner, String name, Path label) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return parse(UserFiles.decode(label, in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static YamlValue parse(SourceText source) {
        Path file = source.file();
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(UserFiles.MAX_TEXT_BYTES);
        options.setMaxAliasesForCollections(10_000);
        options.setMergeOnCompose(true);
        try {
            Node root = new Yaml(options).compose(new StringReader(source.text()));
            if (root == null) {
                throw new BadInput(file + ": the file is empty");
            }
            return new YamlValue(file, "the file", root);
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            throw new BadInput(file + ":" + line + ": not valid YAML: " + e.getProblem() + adviceFor(source), e);
        } catch (YAMLException e) {
            throw new BadInput(file + ": not valid YAML: " + e.getMessage(), e);
        }
    }

    /** Text that is pasted from a web page has no-break spaces, which look like plain ones but are none to YAML. */
    private static String adviceFor(SourceText source) {
        Matcher pasted = Pattern.compile("(?m)(^[ -]*|:)\u00a0").matcher(source.text());
        return pasted.find()
                ? "; line " + source.lineOf(pasted.start()) + " has a no-break space, so type its spaces again"
                : "; check the indentation (spaces, not tabs), brackets and quotes";
    }

    public Path file() {
        return file;
    }

    public int line() {
        return node.getStartMark().getLine() + 1;
    }

    public BadInput complaint(String message) {
        return new BadInput(file + ":" + line() + ": " + message);
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** The entries of a map in the file's order, without those that have no value. */
    public Map<String, YamlValue> entries() {
        Map<String, YamlValue> entries = allEntries();
        entries.values().removeIf(value -> value.node.getTag().equals(Tag.NULL));
        return entries;
    }

    /** Refuses a map in which a key has no value. */
    public YamlValue requiringValues() {
        allEntries().values().stream()
                .filter(value -> value.node.getTag().equals(Tag.NULL))
                .findFirst()
                .ifPresent(value -> {
                    throw value.complaint(value.label + " has no value; give it one, or remove it");
                });
        return this;
    }

    private Map<String, YamlValue> allEntries() {
        if (!(node instanceof MappingNode map)) {
            throw complaint(label + " must be a map of `key: value` entries");
        }
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : map.getValue()) {
            YamlValue key = new YamlValue(file, "a key", tuple.getKeyNode());
            if (tuple.getValueNode().getTag().equals(Tag.NULL)
                    && key.isPlain()
                    && key.text().matches("[^:]+:.+")) {
                throw key.complaint("'" + key.text() + "' lacks a space after its colon; write "
                        + key.text().replaceFirst(":[\\s\u00a0]*", ": "));
            }
            if (entries.put(key.text(), new YamlValue(file, "'" + key.text() + "'", tuple.getValueNode())) != null) {
                throw key.complaint("'" + key.text() + "' is given twice; remove one");
            }
        }
        return entries;
    }

    private boolean isPlain() {
        return node instanceof ScalarNode scalar && scalar.getScalarStyle() == DumperOptions.ScalarStyle.PLAIN;
    }

    /** The entries of a map that have a key and no value. */
    public Map<String, YamlValue> blanks() {
        Map<String, YamlValue> blanks = allEntries();
        blanks.values().removeIf(value -> !value.node.getTag().equals(Tag.NULL));
        return blanks;
    }

    /** Refuses other keys, with or without a value, because a mistyped one would otherwise be ignored in silence. */
    public YamlValue allowing(String... keys) {
        List<String> allowed = List.of(keys);
        allEntries().forEach((key, value) -> {
            if (!allowed.contains(key)) {
                throw value.complaint("unknown key '" + key + "'" + Spelling.suggestOrList(key, allowed));
            }
        });
        return this;
    }

    public Optional<YamlValue> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    public YamlValue get(String key) {
        return find(key).orElseThrow(() -> complaint(label + " has no '" + key + "'; add it"));
    }

    public double number(String key, double otherwise) {
        return find(key).map(YamlValue::number).orElse(otherwise);
    }

    /** The items of the list under a key, or none if the key is absent. */
    public List<YamlValue> items(String key) {
        return find(key).map(YamlValue::items).orElse(List.of());
    }

    public List<YamlValue> items() {
        if (!(node instanceof SequenceNode list)) {
            throw complaint(label + " must be a list");
        }
        return list.getValue().stream()
                .map(item -> new YamlValue(file, "an item of " + label, item))
                .toList();
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw complaint(label + " must be a single value");
        }
        return scalar.getValue();
    }

    public double number() {
        return as(ValueType.NUMBER);
    }

    public <T> T as(ValueType<T> type) {
        try {
            return type.convert(text());
        } catch (IllegalArgumentException e) {
            throw complaint(label + ": " + e.getMessage());
        }
    }

    /** One of an enum's constants, written in lower case. */
    public <E extends Enum<E>> E choice(E[] values) {
        List<String> words = Arrays.stream(values)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        return values[words.indexOf(as(ValueType.oneOf(words.toArray(String[]::new))))];
    }

    /** Maps, lists, numbers, booleans and text. Only true and false are booleans: yes and no are answers here. */
    public Object plain() {
        return plain(new int[] {MAX_PLAIN_VALUES}, 0);
    }

    private Object plain(int[] budget, int depth) {
        if (--budget[0] < 0 || depth > MAX_DEPTH) {
            throw complaint("the value is too large or refers to itself; remove some aliases");
        }
        if (isMap()) {
            Map<String, Object> map = new LinkedHashMap<>();
            entries().forEach((key, value) -> map.put(key, value.plain(budget, depth + 1)));
            return map;
        }
        if (isList()) {
            return items().stream().map(item -> item.plain(budget, depth + 1)).toList();
        }
        return isPlain() ? Conversions.guess(text()) : text();
    }
}
