package mellon.spring;

/** The company that a token is for. Keep your data under its id, since a slug can be taken again. */
public record MellonCompany(String id, String slug) {}
