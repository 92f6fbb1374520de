package dev.rowan.internal.hub.words;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times as a carer reads them, on one home's clock. */
public record Times(ZoneId zone, Instant now) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter DATED = DateTimeFormatter.ofPattern("HH:mm 'on' EEE d MMM", Locale.ENGLISH);

    /** With its day, unless that is today. */
    public String clock(Instant time) {
        return time.atZone(zone).toLocalDate().equals(now.atZone(zone).toLocalDate())
                ? CLOCK.format(time.atZone(zone))
                : dated(time);
    }

    public String dated(Instant time) {
        return DATED.format(time.atZone(zone));
    }

    public String ago(Instant time) {
        Duration since = Duration.between(time, now);
        return since.toMinutes() < 1 ? Sentences.say("time.now") : Sentences.say("time.ago", "span", span(since));
    }

    /** The time of day, its zone, and how long ago that was. */
    public String since(Instant time) {
        return Sentences.say("time.since", "time", clock(time), "zone", place(), "ago", ago(time));
    }

    public static String span(Duration length) {
        if (length.toSeconds() < 60) {
            return Sentences.say("span.seconds", "count", Math.max(0, length.toSeconds()));
        } else if (length.toHours() < 2) {
            return Sentences.say("span.minutes", "count", length.toMinutes());
        }
        return length.toDays() < 2
                ? Sentences.say("span.hours", "count", length.toHours())
                : Sentences.say("span.days", "count", length.toDays());
    }

    /** The zone by its city. */
    public String place() {
        return zone.getId().replaceFirst(".*/", "").replace('_', ' ');
    }

    public String legend() {
        return Sentences.say("time.zone", "zone", place());
    }
}
