package mellon.spring;

import com.nimbusds.jose.util.JSONObjectUtils;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.util.Assert;

/** Verifies the webhooks of one endpoint. */
public final class MellonWebhooks {
  private final Webhook webhook;

  public MellonWebhooks(String secret) {
    Assert.isTrue(secret != null && secret.startsWith("whsec_"), "A webhook's secret begins with whsec_.");
    try {
      webhook = new Webhook(secret);
    } catch (EmptyWebhookSecretException error) {
      throw new IllegalArgumentException("The webhook's secret is empty.", error);
    }
  }

  /** Gives the event, with its type and data, if Mellon signed this very body within five minutes. */
  public Map<String, Object> verify(byte[] body, HttpHeaders headers) throws WebhookVerificationException {
    Map<String, List<String>> named = new HashMap<>();
    headers.forEach((name, values) -> named.put(name.toLowerCase(Locale.ROOT), values));
    String text = new String(body, StandardCharsets.UTF_8);
    webhook.verify(text, named);
    try {
      return JSONObjectUtils.parse(text);
    } catch (ParseException error) {
      throw new WebhookVerificationException("The body is not JSON.");
    }
  }
}
