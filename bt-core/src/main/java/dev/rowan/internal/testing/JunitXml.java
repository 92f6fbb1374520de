package dev.rowan.internal.testing;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlRootElement;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlText;
import dev.rowan.internal.xml.DataXml;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A report in the form that build servers read. */
@JacksonXmlRootElement(localName = "testsuite")
@JsonPropertyOrder({"name", "tests", "failures", "errors"})
record JunitXml(
        @JacksonXmlProperty(isAttribute = true) String name,
        @JacksonXmlProperty(isAttribute = true) int tests,
        @JacksonXmlProperty(isAttribute = true) int failures,
        @JacksonXmlProperty(isAttribute = true) int errors,
        @JsonProperty("testcase") List<Case> cases) {
    record Case(
            @JacksonXmlProperty(isAttribute = true) String classname,
            @JacksonXmlProperty(isAttribute = true) String name,
            @JacksonXmlProperty(isAttribute = true) String time,
            @JsonProperty @Nullable Failure failure) {}

    record Failure(
            @JacksonXmlProperty(isAttribute = true) String message,
            @JacksonXmlText String text) {}

    static JunitXml of(TestReport report) {
        return new JunitXml(
                "missions",
                report.outcomes().size(),
                report.failures().size(),
                0,
                report.outcomes().stream()
                        .map(outcome -> new Case(
                                DataXml.writable(outcome.file().toString()),
                                DataXml.writable(outcome.name()),
                                String.format(Locale.ROOT, "%.3f", outcome.seconds()),
                                Optional.ofNullable(outcome.difference())
                                        .map(DataXml::writable)
                                        .map(text -> new Failure(text, text))
                                        .orElse(null)))
                        .toList());
    }
}
