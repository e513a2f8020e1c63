package dev.strand.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped jar has its own copy of ONNX Runtime. */
class MeaningIT {

    @TempDir
    Path data;

    @Test
    void wordsAreFoundWhereTheNativeLibraryCannotLoadAndTheRestIsMadeUpLater() throws IOException {
        try (StrandProcess strand = new StrandProcess(data, "-Donnxruntime.native.path=" + data.resolve("absent"))) {
            RemoteIndex index = new RemoteIndex(strand.client(), "/api/indexes/guides");
            index.configure("{'embedder':{'model':'builtin'}}").expect(201);
            index.add(Json.of("{'id':1,'title':'Mending a flat tyre'}")).expect(201);

            Reply byWords = index.search("tyre", "mode", "hybrid");
            assertThat(byWords.each("/hits", "id")).containsExactly("1");
            assertThat(byWords.each("/warnings", "code")).containsExactly("embedder_unavailable");
            assertThat(index.client().get("/actuator/health").expect(200).text())
                    .contains("DEGRADED");
        }
        try (StrandProcess strand = new StrandProcess(data, StrandProcess.AS_SHIPPED)) {
            RemoteIndex index = new RemoteIndex(strand.client(), "/api/indexes/guides");
            assertThat(index.awaitEmbeddings().found("punctured wheel", "mode", "semantic"))
                    .isEqualTo("1");
        }
        assertThat(Files.size(Path.of("target", "strand.jar"))).isLessThan(200_000_000);
    }
}
