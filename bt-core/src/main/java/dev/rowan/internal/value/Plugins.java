package dev.rowan.internal.value;

import dev.rowan.internal.text.BadInput;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;

/** Loads what other jars add to Rowan. */
public final class Plugins {
    private Plugins() {}

    /** Throws {@link BadInput} if a listed class cannot be used. */
    public static <T> List<T> load(Class<T> kind) {
        try {
            return ServiceLoader.load(kind).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInput(
                    "a class that is listed in META-INF/services/" + kind.getName() + " cannot be used: "
                            + Conversions.reason(e).replace(kind.getName() + ": ", "")
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                            + "; check its spelling, that it is public with a public constructor, and that ROWAN_CLASSPATH has all its jars",
                    e);
        }
    }

    /** Throws {@link BadInput} if a class that the answer needs is missing, or cannot be initialised. */
    public static <T, R> R ask(T plugin, Function<T, R> question) {
        try {
            return question.apply(plugin);
        } catch (LinkageError e) {
            throw new BadInput(
                    plugin.getClass().getName() + " cannot be used: "
                            + (e instanceof ExceptionInInitializerError && e.getCause() != null
                                    ? Conversions.reason(e.getCause())
                                    : e + "; check that ROWAN_CLASSPATH has all its jars"),
                    e);
        }
    }
}
