import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opensearch.Version;
import org.opensearch.analysis.common.CommonAnalysisModulePlugin;
import org.opensearch.common.settings.Settings;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.transport.Netty4ModulePlugin;

/** One OpenSearch node on loopback, from its jars alone. Takes a home directory and a port. */
final class LocalNode extends Node {

    private LocalNode(Settings settings, List<PluginInfo> plugins) {
        super(InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "peer"), plugins, true);
    }

    public static void main(String[] args) throws Exception {
        Settings settings = Settings.builder()
                .put("path.home", args[0])
                .put("http.port", args[1])
                .put("network.host", "127.0.0.1")
                .put("discovery.type", "single-node")
                .put("cluster.routing.allocation.disk.threshold_enabled", false)
                .build();
        List<PluginInfo> plugins = Stream.of(Netty4ModulePlugin.class, CommonAnalysisModulePlugin.class)
                .map(Class::getName)
                .map(name -> new PluginInfo(name, name, "1", Version.CURRENT, "21", name, null, List.of(), false))
                .toList();
        new LocalNode(settings, plugins).start();
        Thread.currentThread().join();
    }
}
