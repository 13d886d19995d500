package org.cellrig.labtest;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before a broker, and refuses MQTT 5 as one of version 3.1.1 does. */
final class OldBroker implements AutoCloseable {
    private static final String VERSION_5 = "\0\4MQTT\5";
    private static final byte[] UNACCEPTABLE_VERSION = {0x20, 2, 0, 1};

    private final ServerSocket door = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    OldBroker(int behind) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = door.accept();
                threads.submit(() -> relay(client, behind));
            }
        });
    }

    String url() {
        return "mqtt://127.0.0.1:" + door.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        door.close();
        threads.shutdownNow();
    }

    private long relay(Socket client, int behind) throws IOException {
        try (client;
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), behind)) {
            byte[] head = client.getInputStream().readNBytes(10);
            if (new String(head, StandardCharsets.ISO_8859_1).contains(VERSION_5)) {
                client.getOutputStream().write(UNACCEPTABLE_VERSION);
                return 0;
            }
            broker.getOutputStream().write(head);
            threads.submit(() -> broker.getInputStream().transferTo(client.getOutputStream()));
            return client.getInputStream().transferTo(broker.getOutputStream());
        }
    }
}
