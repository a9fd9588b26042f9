package org.ictal.host.evaluation;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.NumberDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.file.Path;
import org.ictal.core.IctalException;

/** An {@link Evaluation} as JSON, which has no NaN: an undefined figure is null. */
public final class EvaluationJson {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .registerModule(new SimpleModule()
                    .addSerializer(double.class, new UndefinedAsNull())
                    .addSerializer(Double.class, new UndefinedAsNull())
                    .addDeserializer(
                            double.class, new NumberDeserializers.DoubleDeserializer(double.class, Double.NaN) {
                                @Override
                                public Object getAbsentValue(DeserializationContext context) {
                                    return Double.NaN;
                                }
                            }));

    private EvaluationJson() {}

    public static String write(Result evaluation) throws IOException {
        return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(evaluation);
    }

    public static Evaluation read(Path file) throws IOException {
        try {
            JsonNode root = MAPPER.readTree(file.toFile());
            int format = root.path("evaluationFormat").asInt();
            if (format > Evaluation.FORMAT) {
                throw new IctalException(file + " is too new: it is format " + format + ". Update Ictal.");
            }
            if (format < 1) {
                throw new IctalException(file + " is not an evaluation. Make one with 'ictal evaluate --json'.");
            }
            return MAPPER.treeToValue(root, Evaluation.class);
        } catch (JacksonException damaged) {
            throw new IctalException(
                    file + " is not a whole evaluation ("
                            + damaged.getOriginalMessage().lines().findFirst().orElse("")
                            + "). Make it again with 'ictal evaluate --json'.",
                    damaged);
        }
    }

    private static final class UndefinedAsNull extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (Double.isFinite(value)) {
                out.writeNumber(value);
            } else {
                out.writeNull();
            }
        }
    }
}
