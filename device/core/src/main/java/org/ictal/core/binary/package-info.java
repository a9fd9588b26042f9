/** Little-endian fields, with every read checked against the bytes that are really there. */
package org.ictal.core.binary;
