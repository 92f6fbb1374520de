package dev.rowan.internal.hub.config;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.yaml.YamlValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.UUID;
import javax.net.ssl.TrustManagerFactory;

/** The certificates of a home's own authority. */
public record Trust(TrustManagerFactory managers, UUID digest) {
    private static final int MOST_BYTES = 1 << 20;

    static Trust read(YamlValue name) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            byte[] bytes = UserFiles.bytes(UserFiles.beside(name.file(), name.text()), MOST_BYTES);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(bytes))) {
                store.setCertificateEntry("certificate " + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new GeneralSecurityException("it is empty");
            }
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init(store);
            return new Trust(managers, UUID.nameUUIDFromBytes(bytes));
        } catch (GeneralSecurityException | IOException e) {
            throw name.complaint(name.text() + " holds no certificate (" + Conversions.reason(e)
                    + "); name the authority's PEM file");
        } catch (BadInput e) {
            throw name.complaint(Conversions.reason(e));
        }
    }
}
