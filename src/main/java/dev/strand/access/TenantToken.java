package dev.strand.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.MACVerifier;
import dev.strand.Internal;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.FilterText;
import java.text.ParseException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A JWT that an application has signed with one of its keys. It searches what that key does, within its own rules. */
@Internal
public final class TenantToken {

    private static final Set<JWSAlgorithm> ALGORITHMS =
            Set.of(JWSAlgorithm.HS256, JWSAlgorithm.HS384, JWSAlgorithm.HS512);

    private final JWSObject signed;
    private final JsonNode claims;

    /** Nothing in it is to be believed before {@link #verify}. */
    public TenantToken(String text) {
        try {
            signed = JWSObject.parse(text);
            claims = JsonMapper.shared().readTree(signed.getPayload().toBytes());
        } catch (ParseException | RuntimeException malformed) {
            throw invalid("is not a signed JWT");
        }
        if (!ALGORITHMS.contains(signed.getHeader().getAlgorithm())) {
            throw invalid("must be signed with HS256, HS384 or HS512");
        }
    }

    public static boolean isOne(String bearer) {
        return bearer.chars().filter(character -> character == '.').count() == 2;
    }

    /** The same for a key that is gone as for a wrong signature, so that nobody can try out uids. */
    public static Refusal unsigned() {
        return invalid("is not signed by the key that its 'apiKeyUid' names, or that key is revoked");
    }

    public String parentUid() {
        return claims.path("apiKeyUid").stringValue("").toLowerCase(Locale.ROOT);
    }

    public Grant verify(String parentSecret, Grant parent) {
        if (!isSignedBy(parentSecret)) {
            throw unsigned();
        }
        double now = System.currentTimeMillis() / 1000.0;
        if (time("exp", Double.MAX_VALUE) <= now) {
            throw invalid("has expired");
        }
        if (time("nbf", 0) > now) {
            throw invalid("is not valid yet");
        }
        if (!parent.allows(Action.SEARCH)) {
            throw invalid("is signed by a key without the action 'search'");
        }
        return new Grant(Set.of(Action.SEARCH), parent.indexes(), rules(claims.path("searchRules")), false);
    }

    private boolean isSignedBy(String secret) {
        try {
            return signed.verify(new MACVerifier(secret));
        } catch (JOSEException unverifiable) {
            return false;
        }
    }

    private double time(String claim, double otherwise) {
        if (claims.hasNonNull(claim) && !claims.get(claim).isNumber()) {
            throw invalid("needs seconds since 1970 in '" + claim + "'");
        }
        return claims.hasNonNull(claim) ? claims.get(claim).numberValue().doubleValue() : otherwise;
    }

    private static Map<String, FilterText> rules(JsonNode written) {
        Map<String, FilterText> rules = new HashMap<>();
        if (written.isObject()) {
            written.forEachEntry((pattern, rule) -> rules.put(pattern, filterOf(rule)));
        } else if (written.isArray() && written.valueStream().allMatch(JsonNode::isString)) {
            written.forEach(pattern -> rules.put(pattern.stringValue(), FilterText.NONE));
        } else {
            throw invalid("needs 'searchRules': index names, or an object with a rule for each");
        }
        return rules;
    }

    /** A misspelt or half-empty rule is refused, where passing over it would show everything. */
    private static FilterText filterOf(JsonNode rule) {
        if (!rule.isNull() && !(rule.isObject() && rule.size() == (rule.has("filter") ? 1 : 0))) {
            throw invalid("has a rule with more than a 'filter'");
        }
        JsonNode written = rule.path("filter");
        FilterText filter = FilterText.ofMeilisearch(written);
        if (filter == null || (written.isArray() && filter.clauses().size() < written.size())) {
            throw invalid("has a 'filter' with a part that is empty, or is not text");
        }
        return filter;
    }

    private static Refusal invalid(String complaint) {
        return new Refusal(Reason.UNAUTHORIZED, "The tenant token " + complaint + ".");
    }
}
