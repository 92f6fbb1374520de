package dev.rowan.internal.run;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a mission sends what it has to say to whoever asked for it. No method blocks. */
public interface Reporter {
    /** Drops everything. */
    Reporter NOBODY = new Reporter() {
        @Override
        public void progress(int percent) {}

        @Override
        public void result(Map<String, ? extends @Nullable Object> fields) {}

        @Override
        public void finding(String kind, Object details) {}

        @Override
        public String photo(String label, byte[] jpeg, Object details) {
            return label;
        }
    };

    void progress(int percent);

    /** Adds fields to the result, replacing those of the same name. */
    void result(Map<String, ? extends @Nullable Object> fields);

    /** Something seen on the way that is worth keeping, whatever the result. */
    void finding(String kind, Object details);

    /** Stores a JPEG image, and returns what the result should call it. */
    String photo(String label, byte[] jpeg, Object details);

    /** A file name that is safe whatever the label holds. */
    static String photoName(String label, String unique) {
        String word = label.replaceAll("[^A-Za-z0-9_]+", "-");
        return word.substring(0, Math.min(40, word.length())) + "-" + unique + ".jpg";
    }
}
