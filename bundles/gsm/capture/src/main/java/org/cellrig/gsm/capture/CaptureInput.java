package org.cellrig.gsm.capture;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The octets of a capture file, unzipped if need be. */
public final class CaptureInput {
    /** The longest record. Tools capture at most 256 KiB of a packet, so a length beyond this is damage. */
    public static final int LONGEST_RECORD = 16 << 20;

    private static final int BUFFER_OCTETS = 1 << 16;
    private static final int GZIP_MAGIC = 0x1F8B;

    private final InputStream in;
    private final Runnable beforeWaiting;
    private byte[] buffer = new byte[BUFFER_OCTETS];
    private ByteBuffer view = ByteBuffer.wrap(buffer);
    private int position;
    private int limit;

    private CaptureInput(InputStream in, Runnable beforeWaiting) {
        this.in = in;
        this.beforeWaiting = beforeWaiting;
    }

    /** {@code beforeWaiting} runs whenever all that has come is used up. */
    static CaptureInput of(InputStream in, Runnable beforeWaiting) throws IOException {
        PushbackInputStream raw = new PushbackInputStream(in, 2);
        byte[] start = raw.readNBytes(2);
        raw.unread(start);
        boolean zipped = start.length == 2 && ByteBuffer.wrap(start).getChar() == GZIP_MAGIC;
        try {
            return new CaptureInput(
                    zipped ? new GZIPInputStream(new Unending(raw), BUFFER_OCTETS) : raw, beforeWaiting);
        } catch (ZipException e) {
            throw damagedGzip(e);
        }
    }

    boolean atEnd() throws IOException {
        return !has(1);
    }

    /** The next four octets, most significant first, which stay to be read. */
    int peekInt() throws IOException {
        int value = read(Integer.BYTES, ByteOrder.BIG_ENDIAN).getInt();
        position -= Integer.BYTES;
        return value;
    }

    /** What it returns holds only until the next call. */
    ByteBuffer read(int count, ByteOrder order) throws IOException {
        if (!has(count)) {
            throw new EOFException();
        }
        position += count;
        return view.slice(position - count, count).order(order);
    }

    static IOException damaged(long packetsRead, String cause) {
        return new IOException("the capture is damaged after packet " + packetsRead + ": " + cause);
    }

    private boolean has(int count) throws IOException {
        return limit - position >= count || fill(count);
    }

    /** Memory grows with the octets that come, not with the count. */
    private boolean fill(int count) throws IOException {
        beforeWaiting.run();
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            while (limit < count) {
                if (limit == buffer.length) {
                    buffer = Arrays.copyOf(buffer, Math.min(count, 2 * limit));
                    view = ByteBuffer.wrap(buffer);
                }
                int got = in.read(buffer, limit, buffer.length - limit);
                if (got < 0) {
                    return false;
                }
                limit += got;
            }
            return true;
        } catch (ZipException e) {
            throw damagedGzip(e);
        }
    }

    private static IOException damagedGzip(ZipException cause) {
        return new IOException("its gzip compression is damaged: " + cause.getMessage(), cause);
    }

    /** The JDK takes a pipe that is empty between two gzip members for one that has ended. */
    private static final class Unending extends FilterInputStream {
        Unending(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
