package dev.rowan.internal.map;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The grey levels of a PGM, PNG, BMP or JPEG file, as stored and without any colour correction. */
public final class GreyImage {
    public static final int TRANSPARENT = -1;
    /** The names of the files that can be read. */
    public static final String NAMES = ".*\\.(pgm|png|bmp|jpe?g|gif|tiff?)";

    private static final int MAX_PIXELS = 64_000_000;
    private static final int MAX_BYTES = 128 << 20;

    private final int width;
    private final int height;
    private final short[] levels;

    private GreyImage(int width, int height) throws IOException {
        checkSize(width, height);
        this.width = width;
        this.height = height;
        levels = new short[width * height];
    }

    public static GreyImage read(Path file) {
        byte[] bytes = UserFiles.bytes(file, MAX_BYTES);
        try {
            return isPgm(bytes) ? readPgm(ByteBuffer.wrap(bytes)) : of(decode(bytes));
        } catch (IOException | RuntimeException e) {
            throw unreadable(file, e);
        }
    }

    /** The same kinds of file, with their colours. */
    public static BufferedImage readPicture(Path file) {
        return picture(file, UserFiles.bytes(file, MAX_BYTES));
    }

    /** Decodes a picture. The path only names it in errors. */
    public static BufferedImage picture(Path name, byte[] bytes) {
        try {
            BufferedImage decoded = isPgm(bytes) ? null : decode(bytes);
            if (decoded != null && !isGrey(decoded)) {
                return decoded;
            }
            GreyImage grey = decoded == null ? readPgm(ByteBuffer.wrap(bytes)) : of(decoded);
            BufferedImage picture = new BufferedImage(grey.width, grey.height, BufferedImage.TYPE_INT_RGB);
            for (int i = 0; i < grey.levels.length; i++) {
                picture.setRGB(i % grey.width, i / grey.width, (grey.levels[i] & 0xff) * 0x010101);
            }
            return picture;
        } catch (IOException | RuntimeException e) {
            throw unreadable(name, e);
        }
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** From 0 to 255, or {@link #TRANSPARENT}. Row 0 is at the top. */
    public int at(int column, int row) {
        return levels[row * width + column];
    }

    private static BadInput unreadable(Path file, Exception cause) {
        String reason =
                cause instanceof BufferUnderflowException ? "the image is cut short" : Conversions.reason(cause);
        return new BadInput(file + ": " + reason + "; save it again as PGM, PNG, BMP or JPEG", cause);
    }

    private static void checkSize(int width, int height) throws IOException {
        if (width <= 0 || height <= 0 || (long) width * height > MAX_PIXELS) {
            throw new IOException(
                    "the image is " + width + " by " + height + ", but must have from 1 to " + MAX_PIXELS + " pixels");
        }
    }

    private static boolean isPgm(byte[] bytes) {
        return bytes.length > 2 && bytes[0] == 'P' && (bytes[1] == '2' || bytes[1] == '5');
    }

    private static boolean isGrey(BufferedImage image) {
        return image.getColorModel().getNumColorComponents() == 1;
    }

    /** A picture as it is stored, with all its bits. */
    public static BufferedImage decode(byte[] bytes) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new IOException("this is not an image in a known format");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                checkSize(reader.getWidth(0), reader.getHeight(0));
                return reader.read(0);
            } finally {
                reader.dispose();
            }
        }
    }

    private static GreyImage of(BufferedImage source) throws IOException {
        GreyImage image = new GreyImage(source.getWidth(), source.getHeight());
        int white = (1 << source.getSampleModel().getSampleSize(0)) - 1;
        for (int i = 0; i < image.levels.length; i++) {
            int argb = source.getRGB(i % image.width, i / image.width);
            // getRGB takes grey to be linear light and brightens it, which would turn 205 into 231.
            int level = isGrey(source)
                    ? Math.round(source.getRaster().getSample(i % image.width, i / image.width, 0) * 255f / white)
                    : (((argb >> 16) & 0xff) + ((argb >> 8) & 0xff) + (argb & 0xff)) / 3;
            image.levels[i] = (short) (argb >>> 24 == 0xff ? level : TRANSPARENT);
        }
        return image;
    }

    private static GreyImage readPgm(ByteBuffer in) throws IOException {
        boolean binary = in.get(1) == '5';
        in.position(2);
        int width = number(in);
        GreyImage image = new GreyImage(width, number(in));
        int white = number(in);
        if (white < 1 || white > 65_535) {
            throw new IOException("the PGM header's largest value is " + white);
        }
        int bytesEach = white > 255 ? 2 : 1;
        if (binary
                && in.get(in.position() - 1) == '\r'
                && in.remaining() > image.levels.length * bytesEach
                && in.get(in.position()) == '\n') {
            in.get();
        }
        for (int i = 0; i < image.levels.length; i++) {
            int value = !binary ? number(in) : bytesEach == 2 ? in.getShort() & 0xffff : in.get() & 0xff;
            image.levels[i] = (short) Math.min(255, Math.round(value * 255f / white));
        }
        return image;
    }

    /** Reads a decimal number after any space and comments, and the one character that ends it. */
    private static int number(ByteBuffer in) throws IOException {
        int next = in.get();
        for (boolean comment = next == '#'; comment || Character.isWhitespace(next); ) {
            next = in.get();
            comment = next == '#' || (comment && next != '\n' && next != '\r');
        }
        if (next < '0' || next > '9') {
            throw new IOException("the PGM file has '" + (char) next + "' where a number belongs");
        }
        long value = 0;
        for (; next >= '0' && next <= '9'; next = in.hasRemaining() ? in.get() : ' ') {
            value = Math.min(Integer.MAX_VALUE, value * 10 + next - '0');
        }
        return (int) value;
    }
}
