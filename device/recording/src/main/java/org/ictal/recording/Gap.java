package org.ictal.recording;

/** A stretch of a recording in which nothing was recorded. */
public record Gap(double startSeconds, double endSeconds) {}
