package mellon.spring;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The settings under {@code mellon}, which Spring also reads from MELLON_ISSUER and the like.
 *
 * @param issuer the organization's, such as https://auth.example.com/acme
 * @param domainIssuer its issuer on its own domain, whose access tokens then pass too
 * @param audience the application's publishable key
 * @param internalUrl where this process reaches Mellon, if not at the issuer's host
 * @param revocations whether to follow the feed of revocations, to require it to be fresh too, or to leave it off
 */
@ConfigurationProperties("mellon")
public record MellonProperties(
    String issuer,
    String domainIssuer,
    String audience,
    String internalUrl,
    @DefaultValue("5s") Duration clockTolerance,
    @DefaultValue("10m") Duration keysMaxAge,
    @DefaultValue List<String> requiredClaims,
    @DefaultValue(MellonUser.DEFAULT_NAMESPACE) String claimsNamespace,
    @DefaultValue("roles") String roleClaim,
    @DefaultValue("ROLE_") String rolePrefix,
    @DefaultValue("follow") Revocations revocations) {

  /** What a guard does with the feed of revocations. */
  public enum Revocations { FOLLOW, REQUIRE, OFF }

  /** Without an issuer or an audience, nothing starts. */
  public MellonProperties {
    Assert.isTrue(issuer != null && issuer.matches("https?://.+"), "Set mellon.issuer or MELLON_ISSUER to a URL.");
    Assert.hasText(audience, "Set mellon.audience or MELLON_AUDIENCE.");
    issuer = issuer.replaceAll("/+$", "");
    domainIssuer = StringUtils.hasText(domainIssuer) ? domainIssuer.replaceAll("/+$", "") : issuer;
    internalUrl = StringUtils.hasText(internalUrl) ? internalUrl.replaceAll("/+$", "") : originOf(issuer);
  }

  String origin() {
    return originOf(issuer);
  }

  private static String originOf(String url) {
    URI parsed = URI.create(url);
    return parsed.getScheme() + "://" + parsed.getRawAuthority();
  }
}
