/** The configuration file: its syntax, its keys and the checks on their values. */
package org.ictal.firmware.config;
