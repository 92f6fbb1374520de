package dev.rowan.internal.hub.page;

import dev.rowan.internal.hub.config.Slip;
import dev.rowan.internal.web.Account;
import java.util.List;

/** How the hub itself is doing. Its health check, its ping and its page all rest on this. */
public interface Condition {
    /** What would keep an alarm of these homes from getting through. It names no home. */
    List<String> troubles(Account reader);

    /** What is amiss in the file, as far as the reader may know. */
    List<Slip> slips(Account reader);

    String metrics();
}
