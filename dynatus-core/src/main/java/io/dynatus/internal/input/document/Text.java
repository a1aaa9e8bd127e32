package io.dynatus.internal.input.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;

/** Turns a file's bytes into text, however an editor saved them. */
final class Text {

    private Text() {}

    /** Reads at most {@code megabytes} after unpacking. */
    static String read(Source source, int megabytes) {
        int most = megabytes * 1024 * 1024;
        try (InputStream file = new BufferedInputStream(source.opener().open());
                InputStream in = isGzip(file) ? new GZIPInputStream(file) : file) {
            byte[] bytes = in.readNBytes(most + 1);
            if (bytes.length > most) {
                throw Place.of(source.name())
                        .error("The file holds more than " + megabytes + " MB, which is the limit. Split it.");
            }
            return decode(source.name(), bytes);
        } catch (IOException e) {
            throw Place.of(source.name()).error("The file cannot be read: " + e);
        }
    }

    private static boolean isGzip(InputStream in) throws IOException {
        in.mark(2);
        boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return gzip;
    }

    private static String decode(String file, byte[] bytes) {
        String text = new String(bytes, charset(file, bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Every format starts with an ASCII character, so zero bytes give away wide encodings that lack a mark. */
    private static Charset charset(String file, byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        int invalid = firstNotUtf8(bytes);
        if (invalid < 0) {
            return UTF_8;
        }
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        if (!WesternText.isLikely(bytes)) {
            int line =
                    1 + (int) raw.chars().limit(invalid).filter(c -> c == '\n').count();
            throw new Place(file, line, invalid - raw.lastIndexOf('\n', invalid))
                    .error(
                            "This is not UTF-8, and the file does not look like Windows-1252 either. Correct it, or save it as UTF-8.");
        }
        return Charset.forName("windows-1252");
    }

    private static int firstNotUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? in.position() : -1;
    }
}
