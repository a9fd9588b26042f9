package org.ictal.firmware.system;

/** The service manager's watchdog. If it is not fed, the firmware is restarted. */
@FunctionalInterface
public interface Watchdog {
    Watchdog NONE = message -> {};

    String READY = "READY=1";
    String ALIVE = "WATCHDOG=1";
    String STOPPING = "STOPPING=1";

    /** Sends one sd_notify message. Never blocks. */
    void send(String message);
}
