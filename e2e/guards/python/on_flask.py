import os

from flask import Flask, request
from guarded import ROUTES, client, describe, verifier
from mellon import WebhookError, verify_webhook
from mellon import flask as auth

app = Flask(__name__)
auth.init_app(app, verifier)

guards = {
    "/open": lambda view: view,
    "/me": auth.require_auth,
    "/maybe": auth.optional_auth,
    "/admin": auth.require_roles("admin"),
    "/scoped": auth.require_scopes("erp:read"),
    "/companies/<company>": auth.require(company=lambda request: request.view_args["company"]),
    "/online-company": auth.require(company=lambda request: request.args.get("company"), online=True),
    **{path: auth.require(**requirement) for path, requirement in ROUTES.items()},
}
for path, guard in guards.items():
    app.add_url_rule(path, path, guard(lambda **_: describe(auth.optional_caller())))


@app.get("/service")
def service():
    return {"token": client.token("erp:read")}


@app.post("/action")
@auth.require_auth
def action():
    token = request.headers["x-action"]
    return {"id": verifier.verify_action(token, auth.current_caller(), "payment:send", request.get_data())}


@app.post("/webhook")
def webhook():
    try:
        return {
            "type": verify_webhook(request.get_data(), request.headers, os.environ["WEBHOOK_SECRET"])["type"]
        }
    except WebhookError:
        return {}, 400


app.run(port=int(os.environ["PORT"]))
