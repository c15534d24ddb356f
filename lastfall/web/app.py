"""The WSGI application: the routes, and what holds for every response."""

import gzip
import logging

from flask import Flask, Response, jsonify, make_response, request
from flask.json.provider import DefaultJSONProvider
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from lastfall.grader.errors import LastfallError
from lastfall.web.refusals import Refusal
from lastfall.web.routes import api, practice, student, teacher
from lastfall.web.site import Site, page, script_wants, words

MAX_BODY = 32_000
_RETRY_SECONDS = "5"
_WORTH_COMPRESSING = 4000
_CODES = {404: "not_found", 405: "wrong_method", 413: "too_large"}
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    # Formulas carry style attributes. Style elements stay forbidden.
    "style-src 'self' 'unsafe-inline'",
    "style-src-elem 'self'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex, nofollow",
}
# Windows takes these from its registry, which often calls a script plain text.
_STATIC_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}

log = logging.getLogger("lastfall.web")


class _JsonInOrder(DefaultJSONProvider):
    sort_keys = False


def create_app(site: Site) -> Flask:
    app = Flask("lastfall.web", template_folder="pages")
    app.extensions["lastfall"] = site
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY
    app.json = _JsonInOrder(app)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    for module in (student, teacher, practice, api):
        app.register_blueprint(module.routes)
    app.register_error_handler(Exception, _refuse)
    app.after_request(_finish)
    return app


def _refuse(error: Exception) -> Response:
    refusal = _as_refusal(error)
    message = words()(f"refusal.{refusal.code}")
    if request.path.startswith("/api/") or script_wants():
        response = jsonify(error=refusal.code, message=message)
    else:
        reloads = refusal.code == "busy" and request.method == "GET"
        response = make_response(page("refusal.html", message=message, reloads=reloads))
    response.status_code = refusal.status
    if refusal.status in (429, 503):
        response.headers["Retry-After"] = _RETRY_SECONDS
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response


def _as_refusal(error: Exception) -> Refusal:
    """The text of an error may quote the key, so only the log gets it. The log never gets the address."""
    if isinstance(error, Refusal):
        return error
    if isinstance(error, HTTPException):
        return Refusal(_CODES.get(error.code or 0, "bad_request"))
    if isinstance(error, LastfallError):
        log.error("%s", error)
        return Refusal("unavailable")
    log.error("Failure in %s", request.endpoint, exc_info=error)
    return Refusal("failure")


def _finish(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if request.endpoint == "static" and response.status_code < 400:
        response.mimetype = _STATIC_TYPES[request.path.rpartition(".")[2]]
        return response
    response.headers["Cache-Control"] = "no-store"
    if (response.content_length or 0) > _WORTH_COMPRESSING and request.accept_encodings["gzip"]:
        response.set_data(gzip.compress(response.get_data(), compresslevel=3))
        response.content_encoding = "gzip"
    return response
