package dev.strand.web.http;

import dev.strand.problem.StartupRefusal;
import java.net.InetAddress;
import java.util.List;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Who may come in, and from where. Settings that would leave Strand open by accident stop it before it listens. */
@Component
final class AccessSettings {

    private final Key adminKey;
    private final Key searchKey;
    private final boolean open;
    private final List<String> origins;

    AccessSettings(Environment environment) {
        Binder settings = Binder.get(environment);
        String admin = key(settings, "strand.keys.admin");
        String search = key(settings, "strand.keys.search");
        adminKey = new Key(admin);
        searchKey = new Key(search);
        open = settings.bind("strand.open", Boolean.class).orElseGet(() -> false);
        origins = settings.bind("strand.cors.origins", Bindable.listOf(String.class))
                .orElseGet(List::of);

        if (!search.isEmpty() && (admin.isEmpty() || admin.equals(search))) {
            throw new StartupRefusal(
                    "strand.keys.search restricts nobody without a different strand.keys.admin.", "Set both keys.");
        }
        if (isLoopbackOnly()) {
            requireLoopback(settings, "server.address");
            if (settings.bind("management.server.port", Integer.class).orElseGet(() -> -1) >= 0) {
                requireLoopback(settings, "management.server.address");
            }
        }
    }

    Key adminKey() {
        return adminKey;
    }

    Key searchKey() {
        return searchKey;
    }

    /** Whether being on this machine is all that protects the data. */
    boolean isLoopbackOnly() {
        return !adminKey.isSet() && !open;
    }

    /** Other web origins whose pages may call the API. */
    List<String> origins() {
        return origins;
    }

    private static String key(Binder settings, String name) {
        String key = settings.bind(name, String.class).orElseGet(() -> "").strip();
        if (!key.chars().allMatch(character -> character >= ' ' && character <= '~')) {
            throw new StartupRefusal(name + " has characters that a header cannot carry.", "Use printable ASCII.");
        }
        return key;
    }

    private static void requireLoopback(Binder settings, String name) {
        if (!settings.bind(name, InetAddress.class)
                .map(InetAddress::isLoopbackAddress)
                .orElseGet(() -> false)) {
            throw new StartupRefusal(
                    name + " is not a loopback address and there is no admin key, so anyone on the network could read"
                            + " and delete everything.",
                    "Set strand.keys.admin (STRAND_KEYS_ADMIN), or strand.open=true if the network is trusted.");
        }
    }
}
