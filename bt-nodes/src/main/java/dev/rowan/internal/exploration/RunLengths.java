package dev.rowan.internal.exploration;

import java.util.BitSet;
import java.util.StringJoiner;
import java.util.StringTokenizer;

/** A set of cells as text: the lengths of the runs outside and inside it in turn, in base 36, separated by spaces. */
public final class RunLengths {
    private RunLengths() {}

    public static String encode(BitSet cells) {
        StringJoiner text = new StringJoiner(" ");
        int at = 0;
        for (int start = cells.nextSetBit(0); start >= 0; start = cells.nextSetBit(at)) {
            int end = cells.nextClearBit(start);
            text.add(Integer.toString(start - at, 36)).add(Integer.toString(end - start, 36));
            at = end;
        }
        return text.toString();
    }

    public static BitSet decode(String text) {
        BitSet cells = new BitSet();
        int at = 0;
        boolean inside = false;
        for (StringTokenizer runs = new StringTokenizer(text); runs.hasMoreTokens(); inside = !inside) {
            int end = at + Integer.parseInt(runs.nextToken(), 36);
            cells.set(at, end, inside);
            at = end;
        }
        return cells;
    }
}
