package mellon.spring;

import org.springframework.security.core.AuthenticationException;

/** A refusal with its answer, as RFC 6750 has it, and RFC 9470 for a sign-in that is too weak or too old. */
public final class Refusal extends AuthenticationException {
  private static final long serialVersionUID = 1L;

  private final String code;
  private final String parameters;

  private Refusal(String code, String message, String parameters) {
    super(message);
    this.code = code;
    this.parameters = parameters;
  }

  static Refusal invalidToken(String message) {
    return new Refusal("invalid_token", message, "");
  }

  static Refusal unavailable(String message) {
    return new Refusal("temporarily_unavailable", message, "");
  }

  static Refusal stepUp(String how, String parameters) {
    return new Refusal("insufficient_user_authentication", "This needs a sign-in " + how + ".", parameters);
  }

  public String getCode() {
    return code;
  }

  public int getStatus() {
    return "temporarily_unavailable".equals(code) ? 503 : 401;
  }

  /** The value for WWW-Authenticate. */
  public String getChallenge() {
    return "Bearer error=\"" + code + "\"" + parameters;
  }
}
