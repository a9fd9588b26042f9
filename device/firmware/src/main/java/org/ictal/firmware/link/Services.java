package org.ictal.firmware.link;

import java.util.function.Supplier;
import org.ictal.firmware.event.Status;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.firmware.slots.Keeper;
import org.ictal.firmware.slots.Slots;

/** The parts of the wearable that the link reaches. None of them makes the analysis wait. */
public record Services(
        Slots slots, Keeper keeper, Records records, FrameRing ring, LiveTap tap, Supplier<Status> status) {}
