/** Manages a wearable over its serial link or through its card: pairing, flashing, status and fetching records. */
package org.ictal.host.link;
