package dev.rowan.internal.hub.outage;

import dev.rowan.internal.hub.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the hub's copies of the database's incidents up to date. */
public final class Copier implements AutoCloseable {
    private final Store store;
    private final Emergencies emergencies;
    private Map<Long, String> stamps = Map.of();

    public Copier(Store store, Emergencies emergencies) {
        this.store = store;
        this.emergencies = emergencies;
    }

    public void refresh() {
        long mark = emergencies.mark();
        try {
            List<Store.Live> live = store.live(stamps);
            live.stream().flatMap(each -> Stream.ofNullable(each.incident())).forEach(emergencies::copy);
            Set<Long> kept =
                    emergencies.keepOnly(live.stream().map(Store.Live::id).collect(Collectors.toSet()), mark);
            stamps = live.stream()
                    .filter(each -> kept.contains(each.id()))
                    .collect(Collectors.toMap(Store.Live::id, Store.Live::stamp));
        } catch (Store.Failure e) {
            // The copies are for just this case, and the heartbeat reports it.
            stamps = Map.of();
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
