import os

from axioms_flask.decorators import has_required_roles, has_valid_access_token
from axioms_flask.error import register_axioms_error_handler
from flask import Flask, g

app = Flask(__name__)
issuer = os.environ["MELLON_ISSUER"]
app.config.update(
    AXIOMS_ISS_URL=issuer,
    AXIOMS_JWKS_URL=f"{issuer}/.well-known/jwks.json",
    AXIOMS_AUDIENCE=os.environ["MELLON_AUDIENCE"],
)
register_axioms_error_handler(app)


@app.get("/admin")
@has_valid_access_token
@has_required_roles(["admin"])
def administer():
    return {"sub": g.auth_jwt.sub}


app.run(port=int(os.environ["PORT"]))
