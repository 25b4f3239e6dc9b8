package mellon.spring;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import java.net.MalformedURLException;
import java.net.URI;
import java.util.List;

/** Mellon's keys, kept while it is down, and fetched for an unknown one at a bounded rate. */
final class MellonKeys implements JWKSource<SecurityContext> {
  private static final int COOLDOWN_MS = 5000;
  private static final int TIMEOUT_MS = 5000;

  private final JWKSource<SecurityContext> remote;
  private volatile boolean loaded;

  MellonKeys(MellonProperties properties) throws MalformedURLException {
    long maxAge = properties.keysMaxAge().toMillis();
    URI address = URI.create(properties.internalUrl() + "/.well-known/jwks.json");
    remote = JWKSourceBuilder.create(address.toURL(), new DefaultResourceRetriever(TIMEOUT_MS, TIMEOUT_MS))
        .cache(maxAge, Math.min(maxAge / 2, 3 * TIMEOUT_MS))
        .refreshAheadCache(maxAge / 4, false)
        .rateLimited(COOLDOWN_MS)
        .outageTolerantForever()
        .build();
  }

  @Override
  public List<JWK> get(JWKSelector selector, SecurityContext context) {
    try {
      List<JWK> keys = remote.get(selector, context);
      loaded = true;
      return keys;
    } catch (KeySourceException error) {
      // Once there are keys, this is the rate limit refusing a fetch for an unknown one.
      if (loaded) {
        return List.of();
      }
      throw Refusal.unavailable("Mellon's keys cannot be read.");
    }
  }
}
