/** The geometry of convolutional networks, shared by training and by integer inference. */
package org.ictal.core.convolution;
