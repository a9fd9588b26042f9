package org.ictal.core;

/**
 * A failure that a user can put right. The message names the cause and the remedy, and programs
 * print it without a stack trace.
 */
public class IctalException extends RuntimeException {
    public IctalException(String message) {
        super(message);
    }

    public IctalException(String message, Throwable cause) {
        super(message, cause);
    }
}
