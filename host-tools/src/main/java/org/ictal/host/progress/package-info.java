/** Tells the user how a long job is going. */
package org.ictal.host.progress;
