package dev.strand.web;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** UTF-8 JSON that goes into a reply as it is. It is fetched in its turn, so a page of large documents costs one. */
@JsonSerialize(using = RawJson.Serializer.class)
public final class RawJson {

    private final Supplier<byte[]> utf8;

    public RawJson(Supplier<byte[]> utf8) {
        this.utf8 = utf8;
    }

    /** Jackson takes raw values only as characters. It is given an empty one, and the bytes follow on its stream. */
    static final class Serializer extends ValueSerializer<RawJson> {

        @Override
        public void serialize(RawJson value, JsonGenerator json, SerializationContext context) {
            json.writeRawValue("");
            json.configure(StreamWriteFeature.FLUSH_PASSED_TO_STREAM, false).flush();
            try {
                ((OutputStream) json.streamWriteOutputTarget()).write(value.utf8.get());
            } catch (IOException failure) {
                throw JacksonIOException.construct(failure);
            }
        }
    }
}
