"""The pages of the manual in docs/, which the window shows and verification opens."""

import re

from app.studies import STUDIES
from app.study import Job
from resources import manual_folder


def walk_through(job: Job) -> str:
    return f"jobs/{job.page}"


_JOB_PAGES = dict.fromkeys(walk_through(job) for study in STUDIES.values() for job in study.jobs)
STUDY_PAGES = dict.fromkeys(page for study in STUDIES.values() for page in study.manual)
PAGES = (
    "window",
    "assumptions",
    "glossary",
    *_JOB_PAGES,
    *STUDY_PAGES,
    "reports",
    "tables",
    "project-file",
    "verification",
)


def source_of(page: str) -> str:
    """Raises OSError."""
    return (manual_folder() / f"{page}.md").read_text(encoding="utf-8")


def pictures_in(source: str) -> list[str]:
    return re.findall(r"!\[.*?\]\((.*?)\)", source)


def missing_files(page: str) -> list[str]:
    """The page itself, or those of its pictures and linked pages that this installation lacks."""
    try:
        links = re.findall(r"\]\(([\w./-]+\.(?:md|png))[#)]", source_of(page))
    except OSError:
        return [f"{page}.md"]
    folder = (manual_folder() / page).parent
    return [link for link in dict.fromkeys(links) if not (folder / link).is_file()]
