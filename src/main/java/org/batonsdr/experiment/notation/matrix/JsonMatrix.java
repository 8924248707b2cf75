package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.input.Spelling;

/** A matrix that is one of a JSON object's values, as in {@code {"n": 7, "H": [[1, 0, ..], ..]}}. */
final class JsonMatrix {
    private static final Pattern START = Pattern.compile("(?:\\s*+(?://|#).*+)*+\\s*+(?:\\[\\s*+)?\\{\\s*+\"");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .build();

    private JsonMatrix() {}

    static boolean matches(String text) {
        return START.matcher(text).lookingAt();
    }

    static SparseMatrix parse(String text) {
        JsonNode root;
        try {
            root = JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "<file> is not valid JSON (" + Spelling.brief(e.getOriginalMessage()) + "); mend it");
        }
        List<Map.Entry<String, JsonNode>> found = new ArrayList<>();
        collect(root, found);
        // Objects within objects are rows or columns, as pandas was asked; the file does not say which.
        require(!found.isEmpty(), "<file> holds no list of rows; from pandas, save it with to_json(orient='values')");
        require(
                found.size() == 1,
                "<file> holds several matrices (%s); keep only one in it",
                Spelling.brief(
                        String.join(", ", found.stream().map(Map.Entry::getKey).toList())));
        return LabelledMatrix.matrix(RowSplitter.split(found.get(0).getValue().toString(), false));
    }

    private static void collect(JsonNode object, List<Map.Entry<String, JsonNode>> found) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode first = field.getValue().path(0);
            if (first.isArray() || (first.isTextual() && first.asText().matches("[01][01 ]++"))) {
                found.add(field);
            }
            collect(field.getValue(), found);
        }
    }
}
