package org.ictal.host.report;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gg.jte.TemplateException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.host.evaluation.ClassEvaluation;
import org.ictal.host.evaluation.Evaluation;
import org.ictal.host.evaluation.EvaluationJson;
import org.ictal.host.page.Page;
import org.ictal.host.prediction.PredictionEvaluation;

/** The page of what {@code evaluate --json} prints, for a detector or for a model of other classes. */
public final class EvaluationReport {
    private static final int HEAD_BYTES = 256;

    /** An opening brace, after any byte order mark and in any Unicode encoding. */
    private static final Pattern OBJECT = Pattern.compile("[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*\\{");

    private static final String PREDICTION_FORMAT = "predictionEvaluationFormat";
    private static final String CLASS_FORMAT = "classEvaluationFormat";
    private static final int KNOWN_CLASS_FORMAT = 1;

    private EvaluationReport() {}

    public static boolean recognises(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            return OBJECT.matcher(head).lookingAt()
                    || file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        }
    }

    public static String html(Path file) throws IOException {
        ObjectMapper mapper = new ObjectMapper()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
        try {
            JsonNode root = mapper.readTree(file.toFile());
            if (root.path(PREDICTION_FORMAT).asInt() > PredictionEvaluation.FORMAT) {
                throw new IctalException(file + " is too new. Update Ictal.");
            }
            if (root.has(PREDICTION_FORMAT)) {
                PredictionEvaluation evaluation = mapper.treeToValue(nullAsNaN(root), PredictionEvaluation.class);
                return page(evaluation.tested()).withCharts().render("prediction/evaluation.jte", evaluation);
            }
            if (!root.has(CLASS_FORMAT)) {
                return html(EvaluationJson.read(file));
            }
            if (root.path(CLASS_FORMAT).asInt() > KNOWN_CLASS_FORMAT) {
                throw new IctalException(file + " is too new. Update Ictal.");
            }
            ClassEvaluation evaluation = mapper.treeToValue(nullAsNaN(root), ClassEvaluation.class);
            return page(evaluation.tested()).render("report/classes.jte", evaluation);
        } catch (JacksonException | TemplateException damaged) {
            // A template fails on parts that do not fit each other, such as a matrix with a row too few.
            throw new IctalException(
                    file + " is not a whole evaluation. Make it again with 'ictal evaluate --json'.", damaged);
        }
    }

    /** An undefined figure is stored as null, which would be read as zero. */
    private static JsonNode nullAsNaN(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(nullAsNaN(field.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, nullAsNaN(array.get(i)));
            }
        }
        return node.isNull() ? DoubleNode.valueOf(Double.NaN) : node;
    }

    private static String html(Evaluation evaluation) {
        return page(evaluation.tested()).withCharts().render("report/evaluation.jte", evaluation);
    }

    private static Page page(String tested) {
        return new Page("Evaluation of " + tested).withStyle(EvaluationReport.class, "report.css");
    }
}
