import asyncio
import os
from typing import Annotated

import uvicorn
from fastapi import Depends, FastAPI, HTTPException, Request
from guarded import ROUTES, client, describe, verifier
from mellon import Caller, WebhookError, verify_webhook
from mellon.fastapi import Mellon

app = FastAPI()
auth = Mellon(app, verifier)


def serve(path, guard):
    @app.get(path)
    async def route(caller: Annotated[Caller | None, Depends(guard)]):
        return describe(caller)


serve("/open", lambda: None)
serve("/me", auth.require_auth)
serve("/maybe", auth.optional_auth)
serve("/admin", auth.require_roles("admin"))
serve("/scoped", auth.require_scopes("erp:read"))
serve("/companies/{company}", auth.require(company=lambda request: request.path_params["company"]))
serve("/online-company", auth.require(company=lambda each: each.query_params.get("company"), online=True))
for path, requirement in ROUTES.items():
    serve(path, auth.require(**requirement))


@app.get("/service")
def service():
    return {"token": client.token("erp:read")}


@app.post("/action")
async def action(request: Request, caller: Annotated[Caller, Depends(auth.require_auth)]):
    token, body = request.headers["x-action"], await request.body()
    return {"id": await asyncio.to_thread(verifier.verify_action, token, caller, "payment:send", body)}


@app.post("/webhook")
async def webhook(request: Request):
    try:
        return {
            "type": verify_webhook(await request.body(), request.headers, os.environ["WEBHOOK_SECRET"])[
                "type"
            ]
        }
    except WebhookError as error:
        raise HTTPException(400) from error


uvicorn.run(app, port=int(os.environ["PORT"]))
