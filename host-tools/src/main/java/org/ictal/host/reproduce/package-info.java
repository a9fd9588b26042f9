/** The experiments of the papers, run again on the data at hand. */
package org.ictal.host.reproduce;
