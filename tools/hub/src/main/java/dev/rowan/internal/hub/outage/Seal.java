package dev.rowan.internal.hub.outage;

import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Secret;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Keeps what hubs tell each other from the broker's other clients. Its key comes from the contacts' addresses and tokens, which all hubs have. */
final class Seal {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String secrets;

    private Seal(String secrets) {
        this.secrets = secrets;
    }

    static Seal of(HubConfig config) {
        return new Seal(Stream.concat(
                        config.everyContact().values().stream()
                                .map(contact -> contact.address() + " "
                                        + Optional.ofNullable(contact.token())
                                                .map(Secret::value)
                                                .orElse("")),
                        config.carers().stream().map(carer -> carer.password().value()))
                .sorted()
                .collect(Collectors.joining("\n")));
    }

    String close(String text) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(text.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder()
                    .encodeToString(ByteBuffer.allocate(nonce.length + sealed.length)
                            .put(nonce)
                            .put(sealed)
                            .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has this algorithm", e);
        }
    }

    /** Gives nothing for what a hub with the same file has not sealed. */
    Optional<String> open(String text) {
        try {
            byte[] bytes = Base64.getDecoder().decode(text);
            return bytes.length < NONCE_BYTES + TAG_BITS / Byte.SIZE
                    ? Optional.empty()
                    : Optional.of(new String(
                            cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(bytes, NONCE_BYTES))
                                    .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES),
                            StandardCharsets.UTF_8));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        byte[] key = MessageDigest.getInstance("SHA-256").digest(secrets.getBytes(StandardCharsets.UTF_8));
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(TAG_BITS, nonce));
        return cipher;
    }
}
