package dev.strand.cluster.peer;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The JSON that nodes speak. Both ends are of one release, and nothing stores it. */
final class WireFormat {

    private WireFormat() {}

    /** Escapes keep a lone surrogate. Limits on lengths were applied when a client sent the text. */
    static JsonMapper mapper() {
        return JsonMapper.builder(JsonFactory.builder()
                        .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxStringLength(Integer.MAX_VALUE)
                                .maxNameLength(Integer.MAX_VALUE)
                                .build())
                        .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                        .build())
                .annotationIntrospector(new NamelessSearches())
                .addModule(new SimpleModule()
                        .addSerializer(byte[].class, new BytesWriter())
                        .addDeserializer(byte[].class, new BytesReader()))
                .changeDefaultVisibility(visible -> visible.withIsGetterVisibility(JsonAutoDetect.Visibility.NONE))
                .build();
    }

    /** The records of a search travel as arrays, as their names are longer than their values. */
    private static final class NamelessSearches extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public JsonFormat.@Nullable Value findFormat(MapperConfig<?> config, Annotated part) {
            Class<?> type = part.getRawType();
            return part instanceof AnnotatedClass
                            && type.isRecord()
                            && type.getName().startsWith("dev.strand.query.")
                    ? JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)
                    : super.findFormat(config, part);
        }
    }

    /** The JDK's Base64 uses vector instructions, and Jackson's does not. */
    private static final class BytesWriter extends ValueSerializer<byte[]> {
        @Override
        public void serialize(byte[] bytes, JsonGenerator json, SerializationContext context) {
            byte[] encoded = Base64.getEncoder().encode(bytes);
            json.writeRawUTF8String(encoded, 0, encoded.length);
        }
    }

    private static final class BytesReader extends ValueDeserializer<byte[]> {
        @Override
        public byte[] deserialize(JsonParser json, DeserializationContext context) {
            return Base64.getDecoder().decode(json.getString());
        }
    }
}
