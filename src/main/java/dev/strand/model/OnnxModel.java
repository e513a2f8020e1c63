package dev.strand.model;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * A BERT-like model on ONNX Runtime. Each text is run alone, on its caller's thread: a quantised model scales by the
 * whole batch, and a vector must not depend on its neighbours.
 */
final class OnnxModel implements Model {

    /** It is all-MiniLM-L6-v2, from the Sentence Transformers project, under the Apache License 2.0. */
    private static final String BUILT_IN = "/all-minilm-l6-v2-q";

    private static final int MAX_TOKENS = 512;

    /** Each run takes some megabytes outside the heap, and more of them than cores would gain nothing. */
    private static final Semaphore RUNS = new Semaphore(Runtime.getRuntime().availableProcessors() + 1, true);

    private final String name;
    private final ModelSettings settings;
    private final WordPieces tokenizer;
    private final OrtEnvironment runtime;
    private final OrtSession session;

    OnnxModel(String name, ModelSettings settings) {
        this.name = name;
        this.settings = settings;
        try {
            tokenizer = new WordPieces(JsonMapper.shared().readTree(read("tokenizer.json", "-tokenizer.json")));
            runtime = OrtEnvironment.getEnvironment();
            runtime.setTelemetry(false);
            try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
                options.setIntraOpNumThreads(1);
                options.setMemoryPatternOptimization(false);
                Path folder = settings.folder();
                session = folder == null
                        ? runtime.createSession(read("model.onnx", ".onnx"), options)
                        : runtime.createSession(folder.resolve("model.onnx").toString(), options);
            }
        } catch (IOException | OrtException | JacksonException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }

    @Override
    public List<float[]> embedPassages(List<String> texts) {
        return texts.stream().map(text -> embed(settings.asPassage(text))).toList();
    }

    @Override
    public float[] embedQuery(String text) {
        return embed(settings.asQuery(text));
    }

    @Override
    public boolean isGibberish(String text) {
        return !tokenizer.knowsAWordOf(text);
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    private float[] embed(String text) {
        long[] pieces = tokenizer.encode(text, MAX_TOKENS);
        long[] ones = new long[pieces.length];
        Arrays.fill(ones, 1);
        RUNS.acquireUninterruptibly();
        try (OnnxTensor ids = tensor(pieces);
                OnnxTensor mask = tensor(ones);
                OnnxTensor types = tensor(new long[pieces.length])) {
            Map<String, OnnxTensor> inputs =
                    new HashMap<>(Map.of("input_ids", ids, "attention_mask", mask, "token_type_ids", types));
            inputs.keySet().retainAll(session.getInputNames());
            try (OrtSession.Result result = session.run(inputs)) {
                return pooled((OnnxTensor) result.get(0));
            }
        } catch (OrtException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        } finally {
            RUNS.release();
        }
    }

    /** Takes a vector for each token, or one for all. */
    private float[] pooled(OnnxTensor output) {
        long[] shape = output.getInfo().getShape();
        if (shape[shape.length - 1] != settings.dimensions()) {
            throw new Refusal(
                    Reason.UNAVAILABLE,
                    "The model " + Refusal.quote(name) + " has " + shape[shape.length - 1] + " dimensions, not the "
                            + settings.dimensions() + " of its settings.");
        }
        FloatBuffer values = output.getFloatBuffer();
        float[] sum = new float[settings.dimensions()];
        do {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += values.get();
            }
        } while (values.hasRemaining() && settings.pooling() != ModelSettings.Pooling.CLS);
        return sum;
    }

    private OnnxTensor tensor(long[] values) throws OrtException {
        return OnnxTensor.createTensor(runtime, LongBuffer.wrap(values), new long[] {1, values.length});
    }

    private byte[] read(String inFolder, String builtInSuffix) throws IOException {
        Path folder = settings.folder();
        try (InputStream file = folder == null
                ? Objects.requireNonNull(OnnxModel.class.getResourceAsStream(BUILT_IN + builtInSuffix))
                : Files.newInputStream(folder.resolve(inFolder))) {
            return file.readAllBytes();
        }
    }
}
