/** From a probability each hop to the state that the wearer is told. */
package org.ictal.core.alarm;
