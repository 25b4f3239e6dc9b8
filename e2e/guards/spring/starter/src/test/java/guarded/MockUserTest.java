package guarded;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import mellon.spring.test.WithMockMellonUser;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest(properties = {"mellon.issuer=https://mellon.test/acme", "mellon.audience=test"})
@Import(Server.Routes.class)
class MockUserTest {
  @Autowired MockMvc mvc;

  @Test
  @WithMockMellonUser(id = "ana", roles = "admin", scopes = "erp:read")
  void holdsWhatItIsGiven() throws Exception {
    for (String path : new String[] {"/admin", "/scoped", "/strong"}) {
      mvc.perform(get(path)).andExpect(status().isOk()).andExpect(jsonPath("$.sub").value("ana"));
    }
  }

  @Test
  @WithMockMellonUser(company = "globex", groups = "globex/finance")
  void isInOneCompany() throws Exception {
    mvc.perform(get("/invoices/globex"))
        .andExpect(jsonPath("$.company.id").value("test-company"))
        .andExpect(jsonPath("$.groups[0]").value("globex/finance"));
    mvc.perform(get("/invoices/initech")).andExpect(status().isForbidden());
  }

  @Test
  @WithMockMellonUser(amr = "password")
  void holdsNothingElse() throws Exception {
    mvc.perform(get("/admin")).andExpect(status().isForbidden());
    mvc.perform(get("/company")).andExpect(status().isForbidden());
    mvc.perform(get("/strong")).andExpect(status().isUnauthorized());
  }
}
