package guarded;

import static org.springframework.security.authorization.AuthorityAuthorizationManager.hasRole;
import static org.springframework.security.authorization.AuthorizationManagers.allOf;

import com.standardwebhooks.exceptions.WebhookVerificationException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import mellon.spring.Mellon;
import mellon.spring.MellonUser;
import mellon.spring.MellonVerifier;
import mellon.spring.MellonWebhooks;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.parameters.P;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
public class Server {
  public static void main(String[] args) {
    SpringApplication.run(Server.class, args);
  }

  @Bean
  SecurityFilterChain chain(HttpSecurity http, Mellon mellon) {
    return http.oauth2ResourceServer(mellon)
        .csrf(csrf -> csrf.ignoringRequestMatchers("/webhook"))
        .authorizeHttpRequests(requests -> requests
            .requestMatchers("/open", "/maybe", "/webhook").permitAll()
            .requestMatchers("/both").access(allOf(hasRole("ADMIN"), hasRole("CHIEF_EDITOR")))
            .requestMatchers("/either").hasAnyRole("ADMIN", "CHIEF_EDITOR")
            .requestMatchers("/read").hasAuthority("PERMISSION_read")
            .requestMatchers("/scoped").hasAuthority("SCOPE_erp:read")
            .requestMatchers("/strong").access(
                allOf(mellon.signedInWith("mfa"), mellon.signedInWithin(Duration.ofHours(1))))
            .requestMatchers("/recent").access(mellon.signedInWithin(Duration.ofSeconds(1)))
            .requestMatchers("/online").access(mellon.online())
            .requestMatchers("/company").access(mellon.inAnyCompany())
            .requestMatchers("/globex").access(allOf(mellon.inCompany("globex"), hasRole("ADMIN")))
            .requestMatchers("/companies/{company}").access(
                mellon.inCompanyFrom(context -> context.getVariables().get("company")))
            .requestMatchers("/online-company").access(
                allOf(mellon.online(), mellon.inCompanyFrom(context -> context.getRequest().getParameter("company"))))
            .anyRequest().authenticated())
        .build();
  }

  @RestController
  static class Routes {
    private final MellonVerifier verifier;

    Routes(MellonVerifier verifier) {
      this.verifier = verifier;
    }

    @GetMapping({
      "/open", "/maybe", "/me", "/both", "/either", "/read", "/scoped", "/strong", "/recent", "/online",
      "/company", "/globex", "/companies/{company}", "/online-company"
    })
    Map<String, Object> describe(@AuthenticationPrincipal MellonUser user) {
      if (user != null && user.getActor() != null) {
        return Map.of("actor", user.getActor().get("sub"));
      }
      if (user == null) {
        return Map.of();
      }
      Map<String, Object> body = new HashMap<>(Map.of(
          "sub", user.getId(), "roles", user.getRoles(), "groups", user.getGroups(), "custom", user.getCustomClaims()));
      if (user.getCompany() != null) {
        body.put("company", user.getCompany());
      }
      return body;
    }

    @GetMapping("/invoices/{company}")
    @PreAuthorize("principal.isInCompany(#company)")
    Map<String, Object> invoices(@AuthenticationPrincipal MellonUser user,
        @P("company") @PathVariable("company") String company) {
      return describe(user);
    }

    @GetMapping("/admin")
    @PreAuthorize("hasRole('ADMIN')")
    Map<String, Object> administer(@AuthenticationPrincipal MellonUser user) {
      return describe(user);
    }

    @PostMapping("/action")
    Map<String, String> act(
        @AuthenticationPrincipal MellonUser user, @RequestHeader("x-action") String token, @RequestBody byte[] body) {
      return Map.of("id", verifier.verifyAction(token, user, "payment:send", body));
    }

    @PostMapping("/webhook")
    ResponseEntity<Map<String, Object>> receive(@RequestHeader HttpHeaders headers, @RequestBody byte[] body) {
      try {
        String secret = Objects.requireNonNull(System.getenv("WEBHOOK_SECRET"));
        return ResponseEntity.ok(Map.of("type", new MellonWebhooks(secret).verify(body, headers).get("type")));
      } catch (WebhookVerificationException error) {
        return ResponseEntity.badRequest().build();
      }
    }
  }
}
