package dev.rowan.internal.perception;

import java.util.List;
import java.util.Locale;

/** What an obstacle is taken for, from its shape and the person detector's scores in the looks that it has had. */
public enum Verdict {
    /** The detector saw a person, and depth has room for one. */
    PERSON,
    /** The picture showed nothing, and depth shows a body's shape. */
    BODY,
    /** The detector saw something of a person. */
    MAYBE,
    /** The detector saw nobody, but somebody would fit. */
    UNSURE,
    /** It lies on a bed or sofa, and is too flat or too short for an adult. */
    BEDDING,
    /** A cat or dog fills all of it, and two sides showed nothing of a person. */
    PET,
    /** Too small, or with the flat sides of furniture. */
    THING,
    /** It cannot be seen from here. */
    HIDDEN;

    /** The least score that is worth another look. */
    public static final double FAINT = 0.22;
    /** A robot looks at a thing many times, so one look alone must be surer than a photograph need be. */
    public static final double SURE_AT_ONCE = 0.37;
    /** On the scale of the pets' scores. */
    public static final double SURE_OF_A_PET = 0.45;

    /** From two sides this will do. */
    private static final double SURE_TWICE = 0.3;
    /** And this, for something that depth shows to be just like someone who lies stretched out. */
    private static final double SURE_OF_A_BODY = 0.23;
    /** A dog that sits is much like someone who sits on the floor, but they score higher. */
    private static final double SURE_OF_NO_PET = 0.5;

    private static final double LOWEST_SEAT_METRES = 0.36;
    private static final double SITTER_METRES = 1.05;
    private static final double LARGE_DOG_METRES = 1;
    private static final double CUPBOARD_METRES = 1.1;
    private static final double SLIVER_METRES = 0.5;
    private static final double DUVET_METRES = 0.35;

    /**
     * Judges an obstacle.
     *
     * @param whole the same with any parts that belong to people who have been met
     * @param sides the best sighting from each side, the best first
     * @param seen whether the picture showed anything
     * @param mayHideMore whether it adjoins unseen floor, or an unseen part of the seat that it lies on
     */
    public static Verdict of(Obstacle own, Obstacle whole, List<Sighting> sides, boolean seen, boolean mayHideMore) {
        double best = sides.isEmpty() ? 0 : sides.get(0).score();
        double second = sides.size() < 2 ? 0 : sides.get(1).score();
        double sureAtOnce = isChairSized(whole) ? SURE_OF_NO_PET : SURE_AT_ONCE;
        boolean sure = isPetSized(whole)
                ? best >= SURE_OF_NO_PET
                : best >= sureAtOnce || second >= (isStretchedOut(own, whole) ? SURE_OF_A_BODY : SURE_TWICE);
        if (sure) {
            return hasRoomForAnAdult(whole) ? PERSON : MAYBE;
        }
        if (own.liesOnSeat()) {
            return ofMound(Mound.of(own), best, mayHideMore);
        }
        if (seen && best < FAINT && (isEmptySeat(own) || isOnAShelf(own) || isMoreOfACupboard(own))) {
            return THING;
        }
        Likeness likeness = Likeness.of(own);
        boolean couldBeLegs = own.height() < 0.5 && own.length() >= 0.4 && (mayHideMore || hasRoomForAnAdult(whole));
        if (!hasRoomForAnAdult(own) && own.topSeen() && !couldBeLegs && best < SURE_AT_ONCE) {
            return THING;
        }
        if (!seen && likeness != Likeness.THING) {
            return (likeness == Likeness.BODY && hasRoomForAnAdult(own)) ? BODY : UNSURE;
        }
        if (best >= FAINT && own.roundedCells() > 0) {
            return MAYBE;
        }
        return (likeness == Likeness.THING || isFurniture(own)) ? THING : UNSURE;
    }

    /**
     * The verdict on something long in a bed, given that bed's sensor. If it feels a weight, anything long is the sleeper. If it feels none,
     * and the detector saw nothing in a good picture, a mound that a thick duvet could make is bedding.
     */
    public Verdict inBed(boolean occupied, Obstacle mound, List<Sighting> sides, boolean seen) {
        if (occupied) {
            return this == PERSON ? PERSON : BODY;
        }
        return seen && sides.isEmpty() && mound.rise() < DUVET_METRES ? BEDDING : this;
    }

    /** A pet never cancels a person. It only settles a doubt in which the detector saw nothing of one, about something that is too short for one who is curled up. */
    public boolean yieldsToAPet(Obstacle obstacle) {
        return this == UNSURE && obstacle.length() < LARGE_DOG_METRES;
    }

    /** A flat sliver of furniture may show through a gap. If there is floor behind it for a person, that is reported as unseen. */
    public static Verdict ofHidden(Obstacle obstacle) {
        return obstacle.roundedCells() == 0 && obstacle.length() < SLIVER_METRES ? THING : HIDDEN;
    }

    private static Verdict ofMound(Mound mound, double score, boolean mayHideMore) {
        return switch (mound) {
            case SLEEPER -> BODY;
            case HUMP -> score >= FAINT ? MAYBE : mayHideMore ? UNSURE : BEDDING;
            case BEDDING -> score >= FAINT ? MAYBE : BEDDING;
            case CUSHION -> THING;
        };
    }

    /** It is what someone sat on, and too low for them to be there still. */
    private static boolean isEmptySeat(Obstacle obstacle) {
        return obstacle.footing().vacated()
                && obstacle.height() > LOWEST_SEAT_METRES
                && obstacle.height() < SITTER_METRES;
    }

    /** Flat, tall and next to remembered furniture. It may be out of reach of a close look. */
    private static boolean isMoreOfACupboard(Obstacle obstacle) {
        return obstacle.footing().familiar()
                && obstacle.roundedCells() == 0
                && obstacle.height() > SITTER_METRES
                && obstacle.length() < CUPBOARD_METRES;
    }

    /** Only someone who stands behind a counter shows like this, and the detector does not miss them. */
    private static boolean isOnAShelf(Obstacle obstacle) {
        return obstacle.footing().bottom() > Likeness.ABOVE_SEATS_METRES && obstacle.length() < Obstacle.UPRIGHT_METRES;
    }

    private static boolean isStretchedOut(Obstacle own, Obstacle whole) {
        return Likeness.of(own) == Likeness.BODY
                && whole.length() >= 1.5
                && own.length() >= 1.1
                && own.length() <= Obstacle.LONGEST_METRES
                && own.height() <= 0.45;
    }

    private static boolean isPetSized(Obstacle obstacle) {
        return obstacle.length() < 0.8 && obstacle.height() < 0.85;
    }

    /** Too short for someone who lies, and too low for someone on a seat. A chair can look like a person from one side. */
    private static boolean isChairSized(Obstacle obstacle) {
        return !obstacle.liesOnSeat() && obstacle.length() < 0.9 && obstacle.height() < SITTER_METRES;
    }

    /** Curled up on the floor, crouched, or upright. */
    private static boolean hasRoomForAnAdult(Obstacle obstacle) {
        return obstacle.length() >= 0.72
                || obstacle.height() >= 1
                || (obstacle.height() >= 0.5 && obstacle.length() >= 0.5)
                || (obstacle.height() >= 0.5 && !obstacle.topSeen());
    }

    /** Flat all over from close by. That does not clear something long and low, which may be a person under a blanket. */
    private static boolean isFurniture(Obstacle obstacle) {
        return obstacle.roundedCells() < 2
                && obstacle.distance() < 2.2
                && !(obstacle.length() >= 1.3 && obstacle.height() <= 0.35);
    }

    /** As missions spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
