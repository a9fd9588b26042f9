/** The hosts' Ed25519 keys, and which of them a wearable trusts. */
package org.ictal.firmware.pairing;
