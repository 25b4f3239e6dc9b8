package mellon.spring;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

/** A {@link MellonUser} with the authorities ROLE_admin, ROLE_ADMIN, SCOPE_… and PERMISSION_…. */
public final class MellonAuthentication extends JwtAuthenticationToken {
  private static final long serialVersionUID = 1L;

  public MellonAuthentication(MellonUser user, String rolePrefix) {
    super(user.getToken(), user, authoritiesOf(user, rolePrefix));
  }

  @Override
  public String getName() {
    return getToken().getSubject();
  }

  private static List<GrantedAuthority> authoritiesOf(MellonUser user, String rolePrefix) {
    return Stream.of(
            user.getRoles().stream().map(role -> rolePrefix + role),
            user.getRoles().stream().map(role -> rolePrefix + MellonUser.inCapitals(role)),
            user.getScopes().stream().map(scope -> "SCOPE_" + scope),
            user.getPermissions().stream().map(permission -> "PERMISSION_" + permission))
        .flatMap(names -> names)
        .distinct()
        .<GrantedAuthority>map(SimpleGrantedAuthority::new)
        .toList();
  }
}
