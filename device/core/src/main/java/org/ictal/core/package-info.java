/** What every part of the engine shares. The engine's front door is {@code engine.Detector}. */
package org.ictal.core;
