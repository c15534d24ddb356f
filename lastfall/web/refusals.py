"""Why a request is turned down. The codes are part of the API; their sentences are in texts/."""

STATUS = {
    "bad_request": 400,
    "unknown_part": 400,
    "deadline": 403,
    "no_solution": 403,
    "not_found": 404,
    "wrong_method": 405,
    "no_attempts": 409,
    "no_exercise": 409,
    "too_large": 413,
    "too_fast": 429,
    "failure": 500,
    "busy": 503,
    "unavailable": 503,
}


class Refusal(Exception):
    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code, self.status = code, STATUS[code]
