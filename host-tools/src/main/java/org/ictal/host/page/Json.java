package org.ictal.host.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;

/** JSON for a page's scripts. It is safe inside a script element, and a number that is not finite is null. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .registerModule(new SimpleModule()
                    .addSerializer(double.class, new Brief())
                    .addSerializer(Double.class, new Brief()));

    private Json() {}

    public static String of(Object value) {
        try {
            // Only a string can hold this character, and without it no text can end the element.
            return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
        } catch (JsonProcessingException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Single precision is more than a picture needs, in half the digits. */
    private static final class Brief extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (Float.isFinite(value.floatValue())) {
                out.writeNumber(new BigDecimal(Float.toString(value.floatValue()))
                        .stripTrailingZeros()
                        .toPlainString());
            } else {
                out.writeNull();
            }
        }
    }
}
