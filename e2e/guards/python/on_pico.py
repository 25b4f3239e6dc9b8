import os

import uvicorn
from fastapi import FastAPI
from pico_client_auth import SecurityContext, requires_role
from pico_fastapi import controller, get
from pico_ioc import DictSource, configuration, init


@controller(prefix="")
class Routes:
    @get("/admin")
    @requires_role("admin")
    async def administer(self):
        return {"sub": SecurityContext.require().sub}


settings = {"auth_client": {"issuer": os.environ["MELLON_ISSUER"], "audience": os.environ["MELLON_AUDIENCE"]}}
container = init(
    modules=[__name__, "pico_fastapi", "pico_client_auth"],
    config=configuration(DictSource({**settings, "fastapi": {}})),
)
uvicorn.run(container.get(FastAPI), port=int(os.environ["PORT"]))
