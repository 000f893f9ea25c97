"""Which file gets which exporter. The exporters' libraries are slow to import, so each is loaded when it is needed."""

from pathlib import Path

from app.files import WriteError, write_file
from app.report.document import Report
from app.report.export.text import delimited, plot_rows
from app.report.plots import Plot
from app.report.scene import Picture
from solver.progress import SILENT, Progress

REPORT_FORMATS = {".pdf": "PDF", ".docx": "Word", ".xlsx": "Excel"}
PLOT_FORMATS = {".png": "PNG picture", ".svg": "SVG drawing", ".pdf": "PDF drawing", ".csv": "CSV table"}


def report_bytes(report: Report, suffix: str, progress: Progress = SILENT) -> bytes:
    if suffix.lower() == ".pdf":
        from app.report.export.pdf import export
    elif suffix.lower() == ".docx":
        from app.report.export.docx import export
    else:
        from app.report.export.xlsx import export
    return export(report, progress)


def write_report(report: Report, path: Path, progress: Progress = SILENT) -> None:
    try:
        data = report_bytes(report, path.suffix, progress)
    except OSError as error:  # the typesetter works in a temporary folder
        raise WriteError(f"{path} could not be made: {error.strerror}. Nothing was changed.") from None
    progress(1, "Saving")  # the last chance to cancel, since typesetting cannot be interrupted
    write_file(path, data)


def preview_pages(report: Report, ppi: float, progress: Progress = SILENT) -> list[bytes]:
    """The PDF's pages as PNG."""
    from app.report.export import pdf, typesetting

    pages = typesetting.compile_files(pdf.typst_files(report, progress), ".png", ppi)
    return pages if isinstance(pages, list) else [pages]


def plot_bytes(subject: Plot | Picture, suffix: str, decimal: str = ".") -> bytes:
    if suffix == ".csv" and isinstance(subject, Plot):
        # Excel expects the byte-order mark, and a semicolon beside a decimal comma.
        return delimited(plot_rows(subject), ";" if decimal == "," else ",", decimal).encode("utf-8-sig")
    from app.report.export.figures import figure_bytes

    return figure_bytes(subject, suffix)
