package guarded;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest(properties = {"mellon.issuer=https://mellon.test/acme", "mellon.audience=test"})
@AutoConfigureMockMvc
class DefaultChainTest {
  @Configuration
  @EnableAutoConfiguration
  static class Bare {}

  @Autowired ApplicationContext context;
  @Autowired MockMvc mvc;

  @Test
  void protectsEverything() throws Exception {
    assertArrayEquals(new String[] {"mellonFilterChain"}, context.getBeanNamesForType(SecurityFilterChain.class));
    mvc.perform(get("/anything")).andExpect(status().isUnauthorized());
  }
}
