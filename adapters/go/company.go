package mellon

import "fmt"

// A Company is the one that a token is for. Keep your data under its ID, since a Slug can be taken again.
type Company struct {
	ID   string `json:"id"`
	Slug string `json:"slug"`
}

// UnmarshalJSON reads exact keys only.
func (c *Company) UnmarshalJSON(data []byte) error {
	type plain Company
	return unmarshalExact(data, (*plain)(c))
}

// InCompany reports whether the token is for the company with this id or slug.
func (c *Claims) InCompany(idOrSlug string) bool {
	return c.Company != nil && idOrSlug != "" && (idOrSlug == c.Company.ID || idOrSlug == c.Company.Slug)
}

// AnyCompany demands a token that is for a company.
func AnyCompany() Rule {
	return Rule{check: func(c *Claims) *Error {
		if c.Company == nil {
			return forbidden("This needs a sign-in to a company.")
		}
		return nil
	}}
}

// InCompany demands a token that is for the company with this id or slug.
func InCompany(idOrSlug string) Rule {
	return Rule{check: func(c *Claims) *Error {
		if c.Company != nil && !c.InCompany(idOrSlug) {
			return forbidden("This needs a sign-in to another company.")
		}
		return AnyCompany().check(c)
	}}
}

// CompanyFrom demands the company whose id or slug find takes from the request, which is an *http.Request,
// a *gin.Context or a fiber.Ctx, as the guard has it. A function for another of those lets nobody in.
func CompanyFrom[Request any](find func(Request) string) Rule {
	return Rule{forRequest: func(given any) Rule {
		if request, ok := given.(Request); ok {
			return InCompany(find(request))
		}
		return Rule{check: func(*Claims) *Error {
			return forbidden(fmt.Sprintf("The function of CompanyFrom does not take this guard's %T.", given))
		}}
	}}
}
