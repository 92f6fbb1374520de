package dev.rowan.internal.engine;

import dev.rowan.bt.Input;
import dev.rowan.bt.Port;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A port that reads a blackboard entry. It converts again only after the entry was written. */
final class EntryInput<T> implements Input<T> {
    private final Port<T> port;
    private final Entry entry;
    private long version = -1;
    private @Nullable T value;

    EntryInput(Port<T> port, Entry entry) {
        this.port = port;
        this.entry = entry;
    }

    @Override
    public T get() {
        T found = find();
        if (found == null) {
            throw new IllegalStateException(
                    "the port '" + port.name() + "' reads {" + entry.key() + "}, which has no value yet; set it first");
        }
        return found;
    }

    @Override
    public @Nullable T find() {
        if (version != entry.version()) {
            value = convert();
            version = entry.version();
        }
        return value;
    }

    private @Nullable T convert() {
        try {
            T converted = Scope.read(entry, port.type());
            if (converted != null && entry.get() instanceof Map && !(converted instanceof String)) {
                // An object rebuilt from JSON goes back into the entry, so that every port shares the one object.
                entry.retype(converted);
            }
            return converted;
        } catch (IllegalArgumentException e) {
            if ("".equals(entry.text())) {
                // An editor's empty attribute, passed through a subtree, means "not set".
                return port.defaultText()
                        .filter(text -> Binding.keyIn(port.name(), text).isEmpty())
                        .map(port.type()::convert)
                        .orElse(null);
            }
            throw new IllegalArgumentException(
                    "the port '" + port.name() + "' reads {" + entry.key() + "}: " + e.getMessage(), e);
        }
    }
}
