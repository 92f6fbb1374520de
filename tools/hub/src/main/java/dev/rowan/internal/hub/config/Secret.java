package dev.rowan.internal.hub.config;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.yaml.YamlValue;
import java.util.Map;
import java.util.Optional;

/** A password or a token, which never shows in a message. */
public record Secret(String value) {
    /** Reads {@code KEY_env} or {@code KEY_file}. */
    static Optional<Secret> in(YamlValue owner, String key, Map<String, String> environment) {
        return owner.find(key + "_env")
                .map(name -> Optional.ofNullable(environment.get(name.text()))
                        .filter(value -> !value.isEmpty())
                        .map(Secret::new)
                        .orElseThrow(() -> name.complaint("the environment variable " + name.text()
                                + " is not set; set it, or use " + key + "_file")))
                .or(() -> owner.find(key + "_file").map(Secret::read));
    }

    private static Secret read(YamlValue name) {
        try {
            return UserFiles.text(UserFiles.beside(name.file(), name.text()))
                    .text()
                    .lines()
                    .findFirst()
                    .filter(line -> !line.isBlank())
                    .map(line -> new Secret(line.strip()))
                    .orElseThrow(
                            () -> new BadInput(name.text() + " has nothing in its first line; put the secret there"));
        } catch (BadInput e) {
            throw name.complaint(Conversions.reason(e));
        }
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
