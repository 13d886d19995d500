package org.cellrig.webtest;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** A Mini-Circuits attenuator on a loopback port, with a serial number of the test's choice. */
final class HostileAttenuator implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    volatile String serial;
    private String db = "0";

    HostileAttenuator(String serial) throws IOException {
        this.serial = serial;
        new Thread(this::serve).start();
    }

    int port() {
        return server.getLocalPort();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    socket.getOutputStream().write((answer(line) + "\r\n").getBytes(StandardCharsets.ISO_8859_1));
                }
            } catch (IOException ended) {
                // The driver connects anew.
            }
        }
    }

    private String answer(String request) {
        if (request.startsWith(":SETATT=")) {
            db = request.substring(":SETATT=".length());
            return "1";
        }
        return switch (request) {
            case ":MN?" -> "MN=RCDAT-6000-95";
            case ":SN?" -> "SN=" + serial;
            case ":ATT?" -> db;
            default -> "0";
        };
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
