package mellon.spring;

import com.nimbusds.jose.util.JSONObjectUtils;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.security.oauth2.jwt.Jwt;

/** What the feed of revocations has said so far. */
final class RevocationRules {
  private record Check(long before, long version) {}

  private final Map<String, Long> refuseBefore = new HashMap<>();
  private final Map<String, Check> checks = new HashMap<>();
  private Set<String> paused = Set.of();
  private String cursor;
  private long version;

  /** The keys under which the feed can name a token: each claim's bare name, and a digest of it with its value. */
  static List<String> keysOf(Jwt token) {
    List<String> keys = new ArrayList<>();
    for (String name : List.of("sid", "jti", "sub", "client_id", "act", "kid")) {
      // The feed knows a user by Mellon's own id, which is in user_id if sub is an external one.
      String claim = name.equals("sub") && token.hasClaim("user_id") ? "user_id" : name;
      Object value = (name.equals("kid") ? token.getHeaders() : token.getClaims()).get(claim);
      if (value != null) {
        keys.add(name);
      }
      if (value instanceof String text) {
        byte[] digest = MellonVerifier.sha256((name + ":" + text).getBytes(StandardCharsets.UTF_8));
        keys.add(Base64.getUrlEncoder().encodeToString(digest).substring(0, 12));
      }
    }
    return keys;
  }

  /** Takes the body of an answer of GET /v1/revocations. */
  synchronized void add(String body) throws ParseException {
    Map<String, Object> answer = JSONObjectUtils.getJSONObject(JSONObjectUtils.parse(body), "data");
    if (JSONObjectUtils.getBoolean(answer, "whole")) {
      refuseBefore.clear();
      checks.clear();
    }
    version++;
    JSONObjectUtils.getStringList(answer, "revoked").forEach(key -> refuseBefore.put(key, Long.MAX_VALUE));
    JSONObjectUtils.getJSONObject(answer, "refuse_before")
        .forEach((key, before) -> refuseBefore.merge(key, ((Number) before).longValue(), Math::max));
    JSONObjectUtils.getJSONObject(answer, "check_before").forEach((key, before) -> checks.merge(
        key,
        new Check(((Number) before).longValue(), version),
        (earlier, later) -> new Check(Math.max(earlier.before(), later.before()), version)));
    paused = Set.copyOf(JSONObjectUtils.getStringList(answer, "paused"));
    cursor = JSONObjectUtils.getString(answer, "cursor");
  }

  synchronized String cursor() {
    return cursor;
  }

  /** It counts the answers, so that a verdict can be told from the rules that came after it. */
  synchronized long version() {
    return version;
  }

  synchronized boolean refuses(List<String> keys, long issuedAt) {
    return keys.stream().anyMatch(key -> paused.contains(key) || issuedAt < refuseBefore.getOrDefault(key, 0L));
  }

  /** The version that last called for a check of this token, or 0. */
  synchronized long doubtedAt(List<String> keys, long issuedAt) {
    return keys.stream()
        .map(checks::get)
        .filter(check -> check != null && issuedAt < check.before())
        .mapToLong(Check::version)
        .max()
        .orElse(0);
  }
}
