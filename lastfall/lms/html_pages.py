"""A student's feedback and the class report, each as one HTML file that needs nothing else."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from lastfall.grader.key import KeyHeader
from lastfall.grader.messages import bare_verdicts
from lastfall.lms.records import ClassResult, StudentResult
from lastfall.lms.statistics import class_statistics
from lastfall.lms.wording import wording_for


def feedback_page(header: KeyHeader, result: StudentResult) -> str:
    return _environment(header.language).get_template("feedback.html").render(header=header, result=result)


def report_page(header: KeyHeader, result: ClassResult) -> str:
    page = _environment(header.language).get_template("report.html")
    return page.render(header=header, statistics=class_statistics(result.students), findings=result.findings)


@cache
def _environment(language: str) -> Environment:
    environment = Environment(
        loader=PackageLoader("lastfall.lms", "pages"),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    wording = wording_for(language)
    environment.globals.update(wording.texts, wording=wording, number=wording.number, subscripted=subscripted)
    environment.globals["bare_verdicts"] = bare_verdicts(language)
    return environment


def subscripted(label: str) -> Markup:
    """`M_1(x)` with its index lowered."""
    return Markup(re.sub(r"_([^\W_]+)", r"<sub>\1</sub>", str(escape(label))))
