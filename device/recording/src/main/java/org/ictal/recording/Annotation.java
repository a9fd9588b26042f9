package org.ictal.recording;

/** Text attached to a span of a recording. Times count from the recording's first frame. */
public record Annotation(double onsetSeconds, double durationSeconds, String text) {}
