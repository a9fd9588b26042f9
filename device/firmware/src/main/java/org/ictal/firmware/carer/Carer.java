package org.ictal.firmware.carer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ictal.firmware.config.CarerSettings;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.supervision.Supervisor;
import org.ictal.firmware.system.Clock;

/** Every configured route to the carer. Only {@link #save} and the couriers' steps can block. */
public final class Carer {
    private final List<Courier> couriers = new ArrayList<>();
    private final Supervisor supervisor;
    private final Composer composer;

    /** {@code onChange} is told when a queue has changed, and so wants saving and delivering. */
    public Carer(
            CarerSettings settings,
            Path dataFolder,
            boolean lastRunCutShort,
            Supervisor supervisor,
            Clock clock,
            Runnable onChange) {
        this.supervisor = supervisor;
        routes(settings, clock).forEach((fault, route) -> {
            Outbox outbox = new Outbox(dataFolder.resolve("outbox").resolve(Words.of(fault)));
            couriers.add(new Courier(fault, route, outbox, supervisor, clock, onChange));
        });
        composer = new Composer(settings.name(), lastRunCutShort, clock, message -> {
            couriers.forEach(courier -> courier.post(message));
            onChange.run();
        });
    }

    /** Throws the IctalException that making a carer would, as for an unusable certificate. It connects to nothing. */
    public static void check(CarerSettings settings) {
        routes(settings, Clock.SYSTEM);
    }

    private static Map<Fault, Route> routes(CarerSettings settings, Clock clock) {
        Map<Fault, Route> routes = new EnumMap<>(Fault.class);
        settings.webhook()
                .ifPresent(webhook -> routes.put(Fault.WEBHOOK, new WebhookRoute(webhook, settings.caFile())));
        settings.mqtt()
                .ifPresent(
                        mqtt -> routes.put(Fault.MQTT, new MqttRoute(mqtt, settings.name(), settings.caFile(), clock)));
        return routes;
    }

    /** Each needs a thread of its own, so that one dead route does not hold up the other. */
    public List<Courier> couriers() {
        return List.copyOf(couriers);
    }

    public void accept(Event event) {
        if (!couriers.isEmpty()) {
            composer.accept(event, supervisor.status().state());
        }
    }

    public void tick() {
        composer.tick(supervisor.status().state());
    }

    /** Copies the queues to disk. For one thread. */
    public void save() throws IOException {
        for (Courier courier : couriers) {
            courier.save();
        }
    }
}
