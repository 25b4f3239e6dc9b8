package plain;

import java.security.Principal;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Spring Security with nothing of Mellon's. */
@SpringBootApplication
@EnableMethodSecurity
@RestController
public class Server {
  public static void main(String[] args) {
    SpringApplication.run(Server.class, args);
  }

  @GetMapping("/admin")
  @PreAuthorize("hasRole('admin')")
  public Map<String, String> administer(Principal user) {
    return Map.of("sub", user.getName());
  }
}
