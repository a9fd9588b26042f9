/** Folders of recordings with their subjects and labels. */
package org.ictal.host.dataset;
