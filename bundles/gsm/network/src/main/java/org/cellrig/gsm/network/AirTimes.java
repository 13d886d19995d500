package org.cellrig.gsm.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;

/** The file of seconds by id that a suite may have beside its classes. */
final class AirTimes {
    /** A table has many cases in one class. */
    private static final ClassValue<Properties> SECONDS = new ClassValue<>() {
        @Override
        protected Properties computeValue(Class<?> code) {
            Properties seconds = new Properties();
            try (InputStream in = code.getResourceAsStream("air-times.properties")) {
                if (in != null) {
                    seconds.load(in);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return seconds;
        }
    };

    private AirTimes() {}

    static Optional<Duration> of(Class<?> code, String id) {
        return Optional.ofNullable(SECONDS.get(code).getProperty(id))
                .filter(text -> text.matches("\\d{1,9}"))
                .map(text -> Duration.ofSeconds(Long.parseLong(text)));
    }
}
