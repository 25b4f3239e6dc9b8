package mellon.spring.test;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.security.test.context.support.WithSecurityContext;

/** Runs a test as a user who has just signed in. No Mellon is needed. */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@WithSecurityContext(factory = MockMellonUsers.class)
public @interface WithMockMellonUser {
  String id() default "test-user";

  String email() default "test@example.com";

  /** The slug of the company that the user has signed in to. By default they are in none. */
  String company() default "";

  String companyId() default "test-company";

  String[] groups() default {};

  String[] roles() default {};

  String[] permissions() default {};

  String[] scopes() default {};

  String[] amr() default {"passkey", "mfa"};
}
