package mellon.spring;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.oauth2.jwt.Jwt;

/** Follows Mellon's feed of revocations. Requests drive the polls, so there is no thread to stop. */
final class RevocationFeed {
  private static final long POLL_AFTER_MS = 2000;
  private static final long RETRY_AFTER_MS = 1000;
  private static final long STALE_AFTER_MS = 4000;
  private static final long POLL_TIMEOUT_MS = 2000;
  // Access can be given back, so a refusal is not kept for good.
  private static final long REFUSAL_KEPT_MS = 30_000;
  private static final int MOST_VERDICTS = 100_000;

  private record Verdict(boolean stands, long version, long at) {}

  private final String url;
  private final boolean required;
  private final HttpClient client;
  private final Predicate<Jwt> askMellon;
  private final RevocationRules rules = new RevocationRules();
  private final Map<String, Verdict> verdicts = new ConcurrentHashMap<>();
  private CompletableFuture<Void> polling = CompletableFuture.completedFuture(null);
  private long triedAt;
  private volatile long syncedAt;
  private volatile long failedAt;

  RevocationFeed(String url, boolean required, HttpClient client, Predicate<Jwt> askMellon) {
    this.url = url;
    this.required = required;
    this.client = client;
    this.askMellon = askMellon;
  }

  /** By the wall clock, since the monotonic one may stand still while a serverless process is frozen. */
  private static long ageOf(long time) {
    return Math.abs(System.currentTimeMillis() - time);
  }

  /** Whether the token has not ended. It throws a {@link Refusal} if that must be known and cannot be. */
  boolean allows(Jwt token) {
    catchUp();
    List<String> keys = RevocationRules.keysOf(token);
    long issuedAt = token.getIssuedAt() == null ? 0 : token.getIssuedAt().getEpochSecond();
    if (rules.refuses(keys, issuedAt)) {
      return false;
    }
    boolean stale = ageOf(syncedAt) > STALE_AFTER_MS;
    if (stale && required) {
      throw Refusal.unavailable("Mellon's revocations cannot be read.");
    }
    long doubtedAt = rules.doubtedAt(keys, issuedAt);
    return doubtedAt == 0 || stands(token, doubtedAt, stale);
  }

  private boolean stands(Jwt token, long doubtedAt, boolean stale) {
    String id = Objects.requireNonNullElse(token.getId(), token.getTokenValue());
    Verdict known = verdicts.get(id);
    if (stale) {
      return known == null || known.stands();
    }
    if (known != null && known.version() >= doubtedAt && (known.stands() || ageOf(known.at()) < REFUSAL_KEPT_MS)) {
      return known.stands();
    }
    long version = rules.version();
    boolean stands = askMellon.test(token);
    if (verdicts.size() >= MOST_VERDICTS) {
      verdicts.clear();
    }
    verdicts.put(id, new Verdict(stands, version, System.currentTimeMillis()));
    return stands;
  }

  /** A request waits for a poll only if the feed is stale, and Mellon was not found to be down a moment ago. */
  private void catchUp() {
    // Twice, since a poll that is under way may date from before the process was frozen.
    for (int round = 0; round < 2 && ageOf(syncedAt) > POLL_AFTER_MS; round++) {
      CompletableFuture<Void> latest = startPoll();
      if (Math.min(ageOf(syncedAt), ageOf(failedAt)) <= STALE_AFTER_MS) {
        return;
      }
      latest.join();
    }
  }

  private synchronized CompletableFuture<Void> startPoll() {
    if (polling.isDone() && ageOf(triedAt) > RETRY_AFTER_MS) {
      long startedAt = System.currentTimeMillis();
      triedAt = startedAt;
      String cursor = rules.cursor();
      String since = cursor == null ? "" : "&cursor=" + URLEncoder.encode(cursor, StandardCharsets.UTF_8);
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(url + since)).timeout(Duration.ofMillis(POLL_TIMEOUT_MS)).build();
      // The request's own timeout does not cover the body.
      polling = client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
          .orTimeout(POLL_TIMEOUT_MS, TimeUnit.MILLISECONDS)
          .thenAccept(response -> take(response, startedAt))
          .exceptionally(error -> fail(error, startedAt));
    }
    return polling;
  }

  private void take(HttpResponse<String> response, long startedAt) {
    if (response.statusCode() != 200) {
      throw new IllegalStateException("Mellon answered " + response.statusCode() + ".");
    }
    try {
      rules.add(response.body());
    } catch (ParseException error) {
      throw new IllegalStateException(error);
    }
    syncedAt = startedAt;
  }

  private Void fail(Throwable error, long startedAt) {
    // Once for each outage.
    if (failedAt <= syncedAt) {
      LogFactory.getLog(RevocationFeed.class).warn("The revocations at " + url + " cannot be read: " + error);
    }
    failedAt = Math.min(System.currentTimeMillis(), startedAt + POLL_TIMEOUT_MS);
    return null;
  }
}
