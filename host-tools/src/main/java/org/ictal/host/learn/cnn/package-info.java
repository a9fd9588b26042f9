/**
 * Trains convolutional networks in floating point and rounds them to integers. A batch is held as
 * {@code float[plane][example x position]}, so the inner loops are long and run over whole arrays.
 */
package org.ictal.host.learn.cnn;
