/**
 * Samples in, alarm state out. {@link org.ictal.core.engine.Detector} is the whole engine; its two
 * halves are public so that training can measure a recording once and score it many times.
 */
package org.ictal.core.engine;
