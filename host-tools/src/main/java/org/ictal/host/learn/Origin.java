package org.ictal.host.learn;

/** Where a window came from. An altered copy has the origin of the window it was made from. */
public record Origin(String subject, String recording, double fromSeconds, double toSeconds) {}
