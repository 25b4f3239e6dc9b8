// The guarded routes on net/http, gin or Fiber, or one route behind go-oidc.
package main

import (
	"encoding/json"
	"io"
	"log"
	"net/http"
	"os"
	"time"

	"mellon"
	"mellon/mellonfiber"
	"mellon/mellongin"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/fiber/v3/middleware/adaptor"
)

var guarded = map[string][]mellon.Rule{
	"/me":      nil,
	"/maybe":   {mellon.Optional()},
	"/admin":   {mellon.Roles("admin")},
	"/both":    {mellon.Roles("admin", "chief-editor")},
	"/either":  {mellon.AnyRole("admin", "chief-editor")},
	"/read":    {mellon.Permissions("read")},
	"/scoped":  {mellon.Scopes("erp:read")},
	"/strong":  {mellon.AMR("mfa"), mellon.MaxAge(time.Hour)},
	"/recent":  {mellon.MaxAge(time.Second)},
	"/online":  {mellon.Online()},
	"/company": {mellon.AnyCompany()},
	"/globex":  {mellon.InCompany("globex"), mellon.Roles("admin")},
}

// nameCompanies adds the routes whose company is in the request, which each router reads in its own way.
func nameCompanies[Request any](path string, inPath, inQuery func(Request) string) {
	guarded[path] = []mellon.Rule{mellon.CompanyFrom(inPath)}
	guarded["/online-company"] = []mellon.Rule{mellon.CompanyFrom(inQuery), mellon.Online()}
}

func must[Value any](value Value, err error) Value {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func describe(claims *mellon.Claims) map[string]any {
	if claims == nil {
		return map[string]any{}
	}
	if claims.Actor != nil {
		return map[string]any{"actor": claims.Actor.Subject}
	}
	var custom struct {
		Plan string `json:"plan,omitempty"`
	}
	if err := claims.Custom(&custom); err != nil {
		log.Fatal(err)
	}
	body := map[string]any{"sub": claims.Subject, "roles": claims.Roles, "groups": append([]string{}, claims.Groups...), "custom": custom}
	if claims.Company != nil {
		body["company"] = claims.Company
	}
	return body
}

func send(w http.ResponseWriter, body any) { _ = json.NewEncoder(w).Encode(body) }

// What is the same under every router.
func common(auth *mellon.Auth) *http.ServeMux {
	tokens := must(mellon.ClientCredentials(mellon.ClientConfig{Scopes: []string{"erp:read"}}))
	mux := http.NewServeMux()
	mux.HandleFunc("/open", func(w http.ResponseWriter, _ *http.Request) { send(w, describe(nil)) })
	mux.HandleFunc("/service", func(w http.ResponseWriter, _ *http.Request) {
		send(w, map[string]string{"token": must(tokens.Token()).AccessToken})
	})
	mux.HandleFunc("/webhook", func(w http.ResponseWriter, r *http.Request) {
		event, err := mellon.VerifyWebhook(must(io.ReadAll(r.Body)), r.Header, os.Getenv("WEBHOOK_SECRET"))
		if err != nil {
			w.WriteHeader(http.StatusBadRequest)
		}
		send(w, map[string]string{"type": event.Type})
	})
	mux.Handle("/action", auth.Require()(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		id, err := auth.VerifyAction(r.Header.Get("x-action"), mellon.ClaimsFromContext(r.Context()), "payment:send", must(io.ReadAll(r.Body)))
		if err != nil {
			auth.Refuse(w, r, err)
			return
		}
		send(w, map[string]string{"id": id})
	})))
	return mux
}

func main() {
	address := "127.0.0.1:" + os.Getenv("PORT")
	if os.Args[1] == "go-oidc" {
		log.Fatal(http.ListenAndServe(address, behindGoOIDC()))
	}
	auth := must(mellon.New(mellon.Config{KeysMaxAge: must(time.ParseDuration(os.Getenv("KEYS_MAX_AGE") + "s"))}))
	mux := common(auth)
	switch os.Args[1] {
	case "gin":
		nameCompanies("/companies/:company",
			func(c *gin.Context) string { return c.Param("company") },
			func(c *gin.Context) string { return c.Query("company") })
		router := gin.New()
		for path, rules := range guarded {
			router.GET(path, mellongin.Require(auth, rules...), func(c *gin.Context) { c.JSON(http.StatusOK, describe(mellongin.Claims(c))) })
		}
		router.Any("/:other", gin.WrapH(mux))
		log.Fatal(router.Run(address))
	case "fiber":
		nameCompanies("/companies/:company",
			func(c fiber.Ctx) string { return c.Params("company") },
			func(c fiber.Ctx) string { return c.Query("company") })
		app := fiber.New()
		for path, rules := range guarded {
			app.Get(path, mellonfiber.Require(auth, rules...), func(c fiber.Ctx) error { return c.JSON(describe(mellonfiber.Claims(c))) })
		}
		app.Use(adaptor.HTTPHandler(mux))
		log.Fatal(app.Listen(address))
	default:
		nameCompanies("/companies/{company}",
			func(r *http.Request) string { return r.PathValue("company") },
			func(r *http.Request) string { return r.FormValue("company") })
		for path, rules := range guarded {
			mux.Handle(path, auth.Require(rules...)(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				send(w, describe(mellon.ClaimsFromContext(r.Context())))
			})))
		}
		log.Fatal(http.ListenAndServe(address, mux))
	}
}
