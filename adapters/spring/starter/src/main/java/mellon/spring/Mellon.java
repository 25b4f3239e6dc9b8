package mellon.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.server.resource.OAuth2ResourceServerConfigurer;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.server.resource.web.BearerTokenAuthenticationEntryPoint;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** Give it to {@code http.oauth2ResourceServer}, and its rules to {@code access}. */
public final class Mellon implements Customizer<OAuth2ResourceServerConfigurer<HttpSecurity>> {
  private final MellonProperties properties;
  private final MellonVerifier verifier;

  Mellon(MellonProperties properties, MellonVerifier verifier) {
    this.properties = properties;
    this.verifier = verifier;
  }

  @Override
  public void customize(OAuth2ResourceServerConfigurer<HttpSecurity> server) {
    server.authenticationEntryPoint(Mellon::answer);
    server.jwt(jwt -> jwt.decoder(verifier).jwtAuthenticationConverter(token -> new MellonAuthentication(
        new MellonUser(token, properties.roleClaim(), properties.claimsNamespace()), properties.rolePrefix())));
  }

  /** Demands that Mellon says that the token still stands. */
  public <T> AuthorizationManager<T> online() {
    return demanding(verifier::validate);
  }

  /** Demands a sign-in by this method, such as mfa or passkey. */
  public <T> AuthorizationManager<T> signedInWith(String method) {
    return demanding(user -> {
      if (!user.signedInWith(method)) {
        throw Refusal.stepUp("with " + method, "");
      }
    });
  }

  /** Demands a sign-in no longer ago than this. */
  public <T> AuthorizationManager<T> signedInWithin(Duration age) {
    long seconds = age.toSeconds();
    return demanding(user -> {
      if (!user.signedInWithin(seconds)) {
        throw Refusal.stepUp("in the last " + seconds + " seconds", ", max_age=\"" + seconds + "\"");
      }
    });
  }

  /** Demands a token that is for a company. */
  public <T> AuthorizationManager<T> inAnyCompany() {
    return granting((user, target) -> user.getCompany() != null);
  }

  /** Demands a token that is for the company with this id or slug. */
  public <T> AuthorizationManager<T> inCompany(String idOrSlug) {
    return granting((user, target) -> user.isInCompany(idOrSlug));
  }

  /** Demands the company whose id or slug this finds in the request, as in its path's variables. */
  public AuthorizationManager<RequestAuthorizationContext> inCompanyFrom(
      Function<RequestAuthorizationContext, String> find) {
    return granting((user, request) -> user.isInCompany(find.apply(request)));
  }

  private static <T> AuthorizationManager<T> granting(BiPredicate<MellonUser, T> isMet) {
    return (authentication, target) -> new AuthorizationDecision(
        authentication.get().getPrincipal() instanceof MellonUser user && isMet.test(user, target));
  }

  private static <T> AuthorizationManager<T> demanding(Consumer<MellonUser> check) {
    return granting((user, target) -> {
      check.accept(user);
      return true;
    });
  }

  private static void answer(HttpServletRequest request, HttpServletResponse response, AuthenticationException error) {
    if (!(error instanceof Refusal refusal)) {
      new BearerTokenAuthenticationEntryPoint().commence(request, response, error);
      return;
    }
    response.setStatus(refusal.getStatus());
    if (refusal.getStatus() == HttpServletResponse.SC_UNAUTHORIZED) {
      response.setHeader("WWW-Authenticate", refusal.getChallenge());
    } else {
      response.setHeader("Retry-After", "5");
    }
  }
}
