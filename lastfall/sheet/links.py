"""The links that open a student's own page. Seeds are often weak, so they also rest on a random secret."""

import hmac
import json
import secrets
from base64 import urlsafe_b64encode
from pathlib import Path
from typing import NamedTuple

from lastfall.files.atomic import write_file
from lastfall.grader.errors import LastfallError
from lastfall.grader.key import folded

VERSION = 1
_TOKEN_BYTES = 18


class Links(NamedTuple):
    secret: bytes
    """Made once for a folder."""
    signing_key: bytes
    """From the secret and the seed, which the server does not know."""

    @classmethod
    def for_seed(cls, seed: str, earlier: "Links | None") -> "Links":
        secret = earlier.secret if earlier else secrets.token_bytes(32)
        return cls(secret, hmac.digest(secret, seed.encode(), "sha256"))

    def student_token(self, student_id: str) -> str:
        return self._token(f"student:{folded(student_id)}")

    def student_link(self, url: str, student_id: str) -> str:
        return f"{url}/s/{self.student_token(student_id)}"

    def teacher_token(self) -> str:
        return self._token("teacher")

    def _token(self, subject: str) -> str:
        digest = hmac.digest(self.signing_key, subject.encode(), "sha256")
        return urlsafe_b64encode(digest[:_TOKEN_BYTES]).decode()


def read_links(path: Path) -> Links:
    try:
        stored = json.loads(path.read_bytes())
        if stored["version"] == VERSION:
            return Links(*(bytes.fromhex(stored[name]) for name in Links._fields))
    except (ValueError, KeyError, TypeError) as error:
        raise LastfallError(
            f"{path}: damaged; restore it, or delete it and build again for new links"
        ) from error
    raise LastfallError(f"{path}: written by a newer Lastfall; upgrade it")


def write_links(path: Path, links: Links) -> None:
    stored = {name: value.hex() for name, value in links._asdict().items()}
    write_file(path, json.dumps({"version": VERSION, **stored}) + "\n")
