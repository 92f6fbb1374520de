package dev.rowan.internal.hub.messages;

import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.web.Request;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** Sends by SMTP, encrypted if the server offers that. A password leaves this machine only encrypted. */
final class Mail {
    private final HubConfig.Server server;
    private final String from;
    private final Session session;

    Mail(HubConfig.Server server, String from) {
        this.server = server;
        this.from = from;
        Properties settings = new Properties();
        Stream.of("connectiontimeout", "timeout")
                .forEach(name -> settings.put("mail.smtp." + name, String.valueOf(Channels.TIMEOUT.toMillis())));
        settings.put("mail.from", from);
        settings.put("mail.smtp.ssl.enable", server.tls());
        settings.put("mail.smtp.ssl.checkserveridentity", true);
        settings.put("mail.smtp.starttls.enable", true);
        settings.put(
                "mail.smtp.starttls.required",
                server.trust() != null || (server.password() != null && !Request.isLoopback(server.host())));
        Optional.ofNullable(server.trust()).ifPresent(trust -> {
            try {
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(null, trust.managers().getTrustManagers(), null);
                settings.put("mail.smtp.ssl.socketFactory", context.getSocketFactory());
                settings.put("mail.smtp.socketFactory.fallback", false);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("every Java has TLS", e);
            }
        });
        session = Session.getInstance(settings);
    }

    void send(String to, Notice notice) throws IOException {
        try (Transport transport = session.getTransport("smtp")) {
            MimeMessage message = compose(to, notice);
            transport.connect(
                    server.host(),
                    server.port(),
                    server.user(),
                    server.password() == null ? null : server.password().value());
            transport.sendMessage(message, message.getAllRecipients());
        } catch (MessagingException e) {
            throw new IOException("the mail server " + server + ": " + explain(e), e);
        }
    }

    private static String explain(MessagingException failure) {
        return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(CertificateException.class::isInstance)
                .findFirst()
                .map(
                        cause ->
                                "its certificate is not trusted, or is for another name; check the host, and name the certificate's file in 'ca'")
                .orElseGet(() -> Conversions.reason(failure).lines().findFirst().orElse(""));
    }

    /** The button only opens the alert's page, because mail filters fetch every link. */
    private MimeMessage compose(String to, Notice notice) throws MessagingException {
        MimeMessage message = new MimeMessage(session);
        message.setFrom(new InternetAddress(from));
        message.setRecipients(MimeMessage.RecipientType.TO, to);
        // A reader would decode what looks like an encoded word in a user's text.
        message.setSubject(notice.title().replace("=?", "= ?"), "UTF-8");
        message.setHeader("Importance", notice.isQuiet() ? "low" : "high");
        message.setHeader("Auto-Submitted", "auto-generated");
        Optional<String> link = Optional.ofNullable(notice.link());
        String button = Objects.requireNonNullElse(notice.button(), notice.opening());
        MimeBodyPart plain = new MimeBodyPart();
        plain.setText(
                notice.text()
                        + notice.photo().map(photo -> "\n\nPhoto: " + photo).orElse("")
                        + link.map(page -> "\n\n" + button + ": " + page).orElse("") + "\n",
                "UTF-8");
        MimeBodyPart html = new MimeBodyPart();
        html.setText(
                "<p style=\"font:18px/1.5 sans-serif\">"
                        + escaped(notice.text()).replace("\n", "<br>") + "</p>"
                        + notice.photo()
                                .map(photo -> "<p><a href=\"" + escaped(photo) + "\">Photo</a></p>")
                                .orElse("")
                        + link.map(page ->
                                        "<p><a style=\"display:inline-block;padding:16px 32px;border-radius:8px;background:#b3261e;color:#fff;font:bold 20px sans-serif;text-decoration:none\" href=\""
                                                + escaped(page) + "\">" + button
                                                + "</a></p>"
                                                + (notice.button() == null
                                                        ? ""
                                                        : "<p>Confirm on the page that opens.</p>"))
                                .orElse(""),
                "UTF-8",
                "html");
        message.setContent(new MimeMultipart("alternative", plain, html));
        message.saveChanges();
        return message;
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
