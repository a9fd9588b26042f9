/** The integer arithmetic of kernels of the form exp(-gamma x distance). */
package org.ictal.core.kernel;
