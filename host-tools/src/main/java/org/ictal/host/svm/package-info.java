/** Fits support vector machines with LIBSVM, and rounds them for the device. */
package org.ictal.host.svm;
