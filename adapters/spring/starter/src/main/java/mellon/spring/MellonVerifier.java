package mellon.spring;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import mellon.spring.MellonProperties.Revocations;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Verifies an application's session tokens, OIDC access tokens and action tokens. */
public final class MellonVerifier implements JwtDecoder {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final MellonProperties properties;
  private final NimbusJwtDecoder decoder;
  private final RevocationFeed feed;
  private final HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  MellonVerifier(MellonProperties properties) throws MalformedURLException {
    this.properties = properties;
    decoder = NimbusJwtDecoder.withJwkSource(new MellonKeys(properties))
        .jwsAlgorithm(SignatureAlgorithm.RS256)
        .jwsAlgorithm(SignatureAlgorithm.ES256)
        .build();
    decoder.setJwtValidator(new JwtTimestampValidator(properties.clockTolerance()));
    boolean required = properties.revocations() == Revocations.REQUIRE;
    feed = new RevocationFeed(urlOf("/v1/revocations"), required, client, this::stands);
  }

  /** Checks the token against Mellon's keys and its feed of revocations. */
  @Override
  public Jwt decode(String token) {
    Jwt jwt = decodeFor(token, properties.audience());
    String use = String.valueOf(jwt.getClaimAsString("token_use"));
    String issuer = Map.of("session", properties.origin(), "access", properties.issuer()).get(use);
    String named = jwt.getClaimAsString("iss");
    boolean isFromDomain = use.equals("access") && properties.domainIssuer().equals(named);
    if (issuer == null || !(issuer.equals(named) || isFromDomain)) {
      throw new BadJwtException("This is not a session token or an access token of this issuer.");
    }
    if (!jwt.getClaims().keySet().containsAll(properties.requiredClaims())) {
      throw new BadJwtException("The token lacks a required claim.");
    }
    if (jwt.hasClaim("cnf")) {
      throw new BadJwtException("The token is bound to a key, and this API takes no proofs.");
    }
    if (properties.revocations() != Revocations.OFF && !feed.allows(jwt)) {
      throw new BadJwtException("The session has ended.");
    }
    return jwt;
  }

  /** Asks Mellon whether the user's token still stands, and throws a {@link Refusal} if not. */
  public void validate(MellonUser user) {
    if (!stands(user.getToken())) {
      throw Refusal.invalidToken("The session has ended.");
    }
  }

  /**
   * Checks that the user's passkey approved this very payload, and throws a {@link Refusal} if not.
   *
   * @return the approval's id. Record it under a unique index: the token can be shown again until it expires.
   */
  public String verifyAction(String token, MellonUser user, String actionType, byte[] payload) {
    Map<String, String> expected = Map.of(
        "iss", properties.origin(),
        "token_use", "action",
        "sub", user.getId(),
        "action_type", actionType,
        "payload_hash", HexFormat.of().formatHex(sha256(payload)));
    Jwt jwt;
    try {
      jwt = decodeFor(token, "urn:mellon:action:" + user.getToken().getClaimAsString("app_id"));
    } catch (BadJwtException error) {
      throw Refusal.invalidToken("This is not a live action token of this application.");
    }
    if (!expected.entrySet().stream().allMatch(each -> each.getValue().equals(jwt.getClaimAsString(each.getKey())))) {
      throw Refusal.invalidToken("The token approves another action, or is another user's.");
    }
    return jwt.getId();
  }

  private Jwt decodeFor(String token, String audience) {
    Jwt jwt;
    try {
      jwt = decoder.decode(token);
    } catch (BadJwtException error) {
      throw error.getCause() instanceof Refusal refusal ? refusal : error;
    }
    if (jwt.getExpiresAt() == null || jwt.getAudience() == null || !jwt.getAudience().contains(audience)) {
      throw new BadJwtException("This is not a token for this API.");
    }
    return jwt;
  }

  private boolean stands(Jwt token) {
    int status = statusOf(HttpRequest.newBuilder(URI.create(urlOf("/v1/tokens/validate")))
        .header("Authorization", "Bearer " + token.getTokenValue())
        .timeout(TIMEOUT)
        .build());
    if (status != 200 && status != 401) {
      throw Refusal.unavailable("Mellon cannot be asked.");
    }
    return status == 200;
  }

  private String urlOf(String path) {
    return properties.internalUrl() + path
        + "?issuer=" + URLEncoder.encode(properties.issuer(), StandardCharsets.UTF_8)
        + "&audience=" + URLEncoder.encode(properties.audience(), StandardCharsets.UTF_8);
  }

  private int statusOf(HttpRequest request) {
    try {
      return client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
    } catch (InterruptedException error) {
      Thread.currentThread().interrupt();
      return 503;
    } catch (IOException error) {
      return 503;
    }
  }

  static byte[] sha256(byte[] payload) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(payload);
    } catch (NoSuchAlgorithmException error) {
      throw new IllegalStateException(error);
    }
  }
}
