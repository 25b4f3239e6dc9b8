package mellon.spring.test;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import mellon.spring.MellonAuthentication;
import mellon.spring.MellonUser;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.test.context.support.WithSecurityContextFactory;

final class MockMellonUsers implements WithSecurityContextFactory<WithMockMellonUser> {
  @Override
  public SecurityContext createSecurityContext(WithMockMellonUser wanted) {
    Jwt.Builder token = Jwt.withTokenValue("mock")
        .header("alg", "none")
        .subject(wanted.id())
        .claim("external_user_id", wanted.id())
        .claim("email", wanted.email())
        .claim("groups", List.of(wanted.groups()))
        .claim("roles", List.of(wanted.roles()))
        .claim("permissions", List.of(wanted.permissions()))
        .claim("amr", List.of(wanted.amr()))
        .claim("auth_time", Instant.now());
    if (wanted.scopes().length > 0) {
      token.claim("scope", String.join(" ", wanted.scopes()));
    }
    if (!wanted.company().isEmpty()) {
      token.claim("company", Map.of("id", wanted.companyId(), "slug", wanted.company()));
    }
    MellonUser user = new MellonUser(token.build(), "roles", MellonUser.DEFAULT_NAMESPACE);
    return new SecurityContextImpl(new MellonAuthentication(user, "ROLE_"));
  }
}
