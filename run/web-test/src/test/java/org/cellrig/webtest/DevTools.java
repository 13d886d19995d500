package org.cellrig.webtest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One connection of Chromium's DevTools protocol. */
final class DevTools implements WebSocket.Listener {
    static final ObjectMapper JSON = new ObjectMapper();

    private final WebSocket socket;
    private final BiConsumer<String, JsonNode> events;
    private final Map<Long, CompletableFuture<JsonNode>> open = new ConcurrentHashMap<>();
    private final StringBuilder message = new StringBuilder();
    private long lastId;

    DevTools(URI address, BiConsumer<String, JsonNode> events) {
        this.events = events;
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(address, this)
                .join();
    }

    /** The whole reply, which has a {@code result} or an {@code error}. */
    JsonNode attempt(String method, Map<String, ?> parameters) {
        CompletableFuture<JsonNode> reply = new CompletableFuture<>();
        synchronized (this) {
            open.put(++lastId, reply);
            socket.sendText(
                            JSON.valueToTree(Map.of("id", lastId, "method", method, "params", parameters))
                                    .toString(),
                            true)
                    .join();
        }
        return reply.orTimeout(90, TimeUnit.SECONDS).join();
    }

    JsonNode call(String method, Map<String, ?> parameters) {
        JsonNode reply = attempt(method, parameters);
        assertThat(reply.has("error")).as("%s: %s", method, reply).isFalse();
        return reply.get("result");
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        message.append(part);
        if (last) {
            JsonNode whole = parse(message.toString());
            message.setLength(0);
            if (whole.has("id")) {
                open.remove(whole.get("id").asLong()).complete(whole);
            } else {
                events.accept(whole.get("method").asText(), whole.get("params"));
            }
        }
        from.request(1);
        return null;
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new AssertionError(text, e);
        }
    }
}
