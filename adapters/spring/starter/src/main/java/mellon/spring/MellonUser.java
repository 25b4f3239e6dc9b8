package mellon.spring;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.security.oauth2.jwt.Jwt;

/** Whoever a verified token stands for: a user, or a client that acts for itself. */
public final class MellonUser {
  public static final String DEFAULT_NAMESPACE = "https://trymellon.dev/claims";

  private final Jwt token;
  private final List<String> roles;
  private final String namespace;

  public MellonUser(Jwt token, String roleClaim, String namespace) {
    this.token = token;
    this.roles = list(roleClaim);
    this.namespace = namespace;
  }

  /** Spring's roles are in capitals, so the slug super-admin is SUPER_ADMIN. */
  static String inCapitals(String role) {
    return role.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  public Jwt getToken() {
    return token;
  }

  public String getId() {
    return token.getSubject();
  }

  public String getExternalUserId() {
    return token.getClaimAsString("external_user_id");
  }

  public String getOrgId() {
    return token.getClaimAsString("org_id");
  }

  public String getEmail() {
    return token.getClaimAsString("email");
  }

  public String getName() {
    return token.getClaimAsString("name");
  }

  /** Who acts for this user, if the token comes from an exchange or an impersonation, and otherwise null. */
  public Map<String, Object> getActor() {
    return token.getClaimAsMap("act");
  }

  /** The company that the token is for, or null. The roles and permissions include those in it. */
  public MellonCompany getCompany() {
    return token.getClaims().get("company") instanceof Map<?, ?> company
        && company.get("id") instanceof String id
        && company.get("slug") instanceof String slug
        ? new MellonCompany(id, slug)
        : null;
  }

  /** An access token has them only with the scope groups. */
  public List<String> getGroups() {
    return list("groups");
  }

  public List<String> getRoles() {
    return roles;
  }

  public List<String> getPermissions() {
    return list("permissions");
  }

  public List<String> getScopes() {
    return token.hasClaim("scope") ? List.of(token.getClaimAsString("scope").split(" ")) : List.of();
  }

  /** The application's custom claims, by name. */
  public Map<?, ?> getCustomClaims() {
    Object custom = "access".equals(token.getClaimAsString("token_use"))
        && token.getClaims().get("custom_claims") instanceof Map<?, ?> byApplication
        ? byApplication.values().stream().findFirst().orElse(null)
        : token.getClaims().get(namespace);
    return custom instanceof Map<?, ?> claims ? claims : Map.of();
  }

  /** Whether the token is for the company with this id or slug. Never true of null. */
  public boolean isInCompany(String idOrSlug) {
    MellonCompany company = getCompany();
    return company != null && (company.id().equals(idOrSlug) || company.slug().equals(idOrSlug));
  }

  public boolean hasRole(String role) {
    return roles.contains(role) || roles.stream().map(MellonUser::inCapitals).anyMatch(role::equals);
  }

  public boolean hasAnyRole(String... wanted) {
    return Arrays.stream(wanted).anyMatch(this::hasRole);
  }

  public boolean hasScope(String scope) {
    return hasAllScopes(scope);
  }

  public boolean hasAllScopes(String... wanted) {
    return getScopes().containsAll(List.of(wanted));
  }

  /** Whether amr holds this method, such as mfa or passkey. */
  public boolean signedInWith(String method) {
    return list("amr").contains(method);
  }

  /** Never true of a token with an actor. */
  public boolean signedInWithin(long seconds) {
    Instant at = token.getClaimAsInstant("auth_time");
    return at != null && getActor() == null && !at.plusSeconds(seconds).isBefore(Instant.now());
  }

  private List<String> list(String claim) {
    return Objects.requireNonNullElse(token.getClaimAsStringList(claim), List.of());
  }
}
